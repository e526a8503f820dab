"""Every register, by name."""

from typing import Any

from desktop_app.desk.registers import clients, disposal, guarantee, monthly, treasury
from desktop_app.readers.registers import Register

REGISTERS: dict[str, Register[Any]] = {
    register.name: register
    for module in (treasury, disposal, guarantee, monthly, clients)
    for register in vars(module).values()
    if isinstance(register, Register)
}
