"""Every register, by name."""

from typing import Any

from desktop_app.desk.registers import disposal, guarantee, treasury
from desktop_app.readers.registers import Register

REGISTERS: dict[str, Register[Any]] = {
    register.name: register
    for module in (treasury, disposal, guarantee)
    for register in vars(module).values()
    if isinstance(register, Register)
}
