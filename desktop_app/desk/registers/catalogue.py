"""Every register, by name."""

from typing import Any

from desktop_app.desk.registers import clients, delivery, disposal, guarantee, monthly, trading, treasury
from desktop_app.desk.registers.declaration import Register

REGISTERS: dict[str, Register[Any]] = {
    register.name: register
    for module in (treasury, disposal, guarantee, monthly, clients, delivery, trading)
    for register in vars(module).values()
    if isinstance(register, Register)
}
