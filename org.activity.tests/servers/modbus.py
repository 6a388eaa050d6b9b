"""Remote I/O on pymodbus, for the tests. Takes a port, or 0 for any, and prints every write.

Each table has 300 addresses. Discrete input N shows coil 100 + N, and input register N shows
holding register 100 + N. Coil 0 drives a cylinder that sets discrete input 0 after 50 ms.
Holding register 0 is a heartbeat: a second after its last change, coils 0 to 9 go off.
"""

import asyncio
import sys

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server.async_io import ModbusTcpServer

SIZE = 300
MIRRORED_FROM = 100


class Table(ModbusSequentialDataBlock):
    def __init__(self, name, mirror=None, on_write=None):
        super().__init__(0, [0] * SIZE)
        self.name, self.mirror, self.on_write = name, mirror, on_write

    def setValues(self, address, values):
        for at, value in enumerate(values, address):
            self.values[at] = value
            if at >= MIRRORED_FROM:
                self.mirror.values[at - MIRRORED_FROM] = value
            print(self.name, at, int(value), flush=True)
            self.on_write(at, value)


class Device:
    def __init__(self):
        self.discretes, self.inputs = Table("discrete"), Table("input")
        self.coils = Table("coil", self.discretes, self.coil_written)
        self.holdings = Table("holding", self.inputs, self.holding_written)
        self.watchdog = None

    def coil_written(self, at, value):
        if at == 0:
            asyncio.get_running_loop().call_later(0.05, self.discretes.values.__setitem__, 0, value)

    def holding_written(self, at, _value):
        if at == 0:
            if self.watchdog:
                self.watchdog.cancel()
            self.watchdog = asyncio.get_running_loop().call_later(1, self.trip)

    def trip(self):
        self.coils.values[:10] = [0] * 10
        print("watchdog", flush=True)


async def main():
    device = Device()
    unit = ModbusSlaveContext(
        di=device.discretes, co=device.coils, ir=device.inputs, hr=device.holdings, zero_mode=True
    )
    server = ModbusTcpServer(
        ModbusServerContext(slaves={1: unit, 7: unit}, single=False),
        address=("127.0.0.1", int(sys.argv[1])),
        allow_reuse_address=True,
    )
    serving = asyncio.create_task(server.serve_forever())
    await server.serving
    print("listens on 127.0.0.1:%d" % server.server.sockets[0].getsockname()[1], flush=True)
    await serving


asyncio.run(main())
