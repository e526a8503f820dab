"""Every register, by the name that the book stores."""

from typing import Any

from desktop_app.desk.clients import registers as clients
from desktop_app.desk.delivery import quota_registers, transfer_registers
from desktop_app.desk.delivery import registers as delivery
from desktop_app.desk.registers.declaration import Register
from desktop_app.desk.statements import registers as months
from desktop_app.desk.treasury import disposal_registers, filing_registers, guarantee_registers
from desktop_app.desk.treasury import registers as treasury

_DECLARING = (
    treasury,
    disposal_registers,
    guarantee_registers,
    filing_registers,
    months,
    clients,
    delivery,
    transfer_registers,
    quota_registers,
)
REGISTERS: dict[str, Register[Any]] = {
    register.name: register
    for module in _DECLARING
    for register in vars(module).values()
    if isinstance(register, Register)
}
