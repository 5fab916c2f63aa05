// An RP2040 (rp2040js) with the parts of pico_oled or picocalc on its pins. __init__.py drives it.
// usage: node machine.mjs FOLDER BOARD; FOLDER holds rom.bin and flash.bin. One JSON request a line.
import fs from 'node:fs';
import readline from 'node:readline';
import { Simulator, USBCDC, GPIOPinState } from 'rp2040js';

const [folder, boardName] = process.argv.slice(2);
const { rp2040: chip, clock } = new Simulator();
const { core, gpio } = chip;
const now = () => clock.nanos / 1e9;
let slept = 0, drawnAt = 0, isLit = false, lowestStack = Infinity, serial = '';
let restarts = [], blanks = 0;  // when each restart had drawn again; how often the panel went dark
let isRestarting = false, firstDrawnAt;

function drew() {
  firstDrawnAt ??= now();
  drawnAt = now();
  if (isRestarting) restarts.push(drawnAt);
  isRestarting = false;
}

function light(isOn) {
  blanks += isLit && !isOn;
  isLit = isOn;
}

chip.logger = { debug() {}, info() {}, warn() {}, error(who, what) { throw new Error(who + what); } };
// At a soft reset the firmware looks at the second core's mailbox, which rp2040js lacks.
console.warn = (text) => /invalid SIO address: 5[08]$/.test(text) || console.error(text);
chip.loadBootrom(new Uint32Array(new Uint8Array(fs.readFileSync(folder + '/rom.bin')).buffer));
chip.flash.set(fs.readFileSync(folder + '/flash.bin'));
core.PC = 0x10000000;
core.SP = 0x20042000;

// rp2040js cannot write flash, so the ROM's routines are replaced, at a W25Q16's typical times.
const routines = new Map();
const replacements = {
  IF() {}, EX() {}, FC() {}, CX() {},
  RE([offset, size]) { chip.flash.fill(255, offset, offset + size); clock.tick(45e6 * size / 4096); },
  RP([offset, source, size]) {
    for (let i = 0; i < size; i++) chip.flash[offset + i] &= chip.readUint8(source + i);
    clock.tick(0.4e6 * size / 256);
  },
};
const rom = new Uint16Array(chip.bootrom.buffer);
for (let at = rom[0x14 / 2] / 2; rom[at]; at += 2) {
  const replacement = replacements[String.fromCharCode(rom[at] & 255, rom[at] >> 8)];
  if (replacement) routines.set(rom[at + 1] & ~1, replacement);
}

const usb = new USBCDC(chip.usbCtrl);
usb.onSerialData = (bytes) => {
  serial += Buffer.from(bytes).toString('latin1');
  if (/soft reboot\s*$/.test(serial)) isRestarting = true;
};
// A read stays open until there is something to send, or the firmware would never sleep.
const typed = [];
let wanted = 0;
function sendTyped() {
  if (!wanted || !typed.length) return;
  const bytes = Uint8Array.from(typed.splice(0, wanted));
  wanted = 0;
  chip.usbCtrl.endpointReadDone(usb.outEndpoint, bytes);
}
chip.usbCtrl.onEndpointRead = (endpoint, size) => {
  if (endpoint === usb.outEndpoint) { wanted = size; sendTyped(); }
};

/** Run for this long, or until the processor sleeps and `isDone` holds. */
function run(seconds, isDone) {
  const end = clock.nanos + seconds * 1e9;
  while (clock.nanos < end) {
    if (core.waiting) {
      if (isDone?.()) return true;
      const wait = Math.max(Math.min(clock.nextAlarm?.nanos ?? end, end) - clock.nanos, 0);
      slept += wait / 1e9;
      clock.tick(wait);
    } else if (core.PC < 0x4000 && routines.has(core.PC & ~1)) {
      routines.get(core.PC & ~1)(core.registers);
      core.PC = core.LR & ~1;
    } else {
      clock.tick(8 * core.executeInstruction());
      if (core.SP < lowestStack && drawnAt) lowestStack = core.SP;
    }
  }
  return false;
}

/** Run until the processor has slept for 30 ms since it last drew. */
function settle(limit) {
  let drawn = -1, sleptThen = 0;
  return run(limit, () => {
    if (drawn !== drawnAt || !drawnAt || isRestarting || !board.isReady()) [drawn, sleptThen] = [drawnAt, slept];
    return slept - sleptThen > 0.03;
  });
}

function attachI2c(bus, address, hertz, device) {
  let action;
  const alarm = clock.createAlarm(() => action());
  const after = (bits, then) => { action = then; alarm.schedule(bits * 1e9 / hertz); };
  bus.onConnect = (to) => after(10, () => { device.start(); bus.completeConnect(to === address); });
  bus.onWriteByte = (byte) => after(9, () => { device.write(byte); bus.completeWrite(true); });
  bus.onReadByte = () => after(9, () => bus.completeRead(device.read()));
}

function picoOled() {
  const frame = new Uint8Array(1024), window = [0, 127, 0, 7], at = [0, 0];
  const oneArgument = [0x20, 0x81, 0x8d, 0xa8, 0xad, 0xd3, 0xd5, 0xd9, 0xda, 0xdb];
  let control, command = [], down = -1, frames = 0;
  attachI2c(chip.i2c[0], 0x3c, 400e3, {
    start() { control = undefined; },
    read: () => 0,
    write(byte) {
      if (control === undefined) { control = byte; return; }
      if (control & 0x40) {
        frame[at[1] * 128 + at[0]] = byte;
        drew();
        if (at[0]++ === window[1]) {
          at[0] = window[0];
          if (at[1]++ === window[3]) { at[1] = window[2]; frames++; }
        }
      } else {
        command.push(byte);
        const [code, ...values] = command, axis = [0x21, 0x22].indexOf(code);
        if (values.length === (axis >= 0 ? 2 : +oneArgument.includes(code))) {
          if (axis >= 0) { window.splice(2 * axis, 2, ...values); at[axis] = values[0]; }
          if ((code | 1) === 0xaf) light(code === 0xaf);
          command = [];
        }
      }
      if (control & 0x80) control = undefined;
    },
  });
  const wire = () => {
    const isPulledLow = down >= 0 && gpio[6 + (down >> 2)].value === GPIOPinState.Low;
    for (let column = 0; column < 4; column++) gpio[10 + column].setInputValue(!(isPulledLow && down % 4 === column));
  };
  for (let row = 0; row < 4; row++) gpio[6 + row].addListener(wire);
  wire();
  return {
    frame,
    sensorChannel: 0,
    isReady: () => frames > 1,  // the driver sends a blank frame first
    press(legend, seconds) {
      down = '123A456B789C*0#D'.indexOf(legend);
      wire();
      run(seconds);
      down = -1;
      wire();
    },
  };
}

function picoCalc() {
  const frame = new Uint8Array(320 * 320 * 3), events = [], spi = chip.spi[1], window = {};
  const codes = { '\n': 10, '\t': 9, '\b': 8, '\x1b': 0xb1, '←': 0xb4, '↑': 0xb5, '↓': 0xb6, '→': 0xb7, '\x7f': 0xd4 };
  let reply = [], idlePolls = 0, command, count;
  attachI2c(chip.i2c[1], 0x1f, 10e3, {
    start() {},
    read: () => reply.shift() ?? 0,
    write(register) {
      if (register !== 9) return;
      idlePolls = events.length ? 0 : idlePolls + 1;
      reply = events.shift() ?? [0, 0];
    },
  });
  gpio[15].addListener(() => gpio[15].outputValue || light(false));  // the panel's reset
  gpio[22].setInputValue(true);  // no SD card
  const sent = clock.createAlarm(() => spi.completeTransmit(0));
  spi.onTransmit = (byte) => {
    if (!gpio[14].outputValue) {
      [command, count, window[byte]] = [byte, 0, []];
      if ((byte | 1) === 0x29) light(byte === 0x29);
    } else if (command !== 0x2c) {
      window[command].push(byte);
    } else {
      const word = (code, at) => window[code][at] << 8 | window[code][at + 1];
      const left = word(0x2a, 0), stride = 3 * (word(0x2a, 2) - left + 1);
      frame[960 * (word(0x2b, 0) + Math.floor(count / stride)) + 3 * left + count++ % stride] = byte;
      idlePolls = 0;
      drew();
    }
    sent.schedule(8e9 / spi.clockFrequency);
  };
  return {
    frame, events,
    sensorChannel: 2,
    isReady: () => !events.length && idlePolls > 1,
    press(key) {
      const code = codes[key] ?? key.charCodeAt(0);
      events.push([1, code], [3, code]);
    },
  };
}

const board = { pico_oled: picoOled, picocalc: picoCalc }[boardName]();
for await (const line of readline.createInterface({ input: process.stdin })) {
  const request = JSON.parse(line), began = now(), sleptBefore = slept;
  [lowestStack, firstDrawnAt] = [Infinity, null];
  if (request.volts) chip.adc.channelValues[board.sensorChannel] = Math.round(request.volts / 3.3 * 4095);
  if (request.key) board.press(request.key, request.hold);
  if (request.events) board.events.push(...request.events);
  typed.push(...Buffer.from(request.serial ?? ''));
  sendTyped();
  let settled = true;
  if (request.wait) run(request.wait);
  else if (request.until) settled = run(request.limit, () => serial.endsWith(request.until));
  else settled = settle(request.limit);
  fs.writeFileSync(folder + '/frame.bin', board.frame);
  fs.writeFileSync(folder + '/flash.bin', chip.flash.subarray(0, 0x200000));
  const seconds = Math.max((request.until ? now() : drawnAt) - began, 0);
  const busy = 1 - (slept - sleptBefore) / (now() - began);
  const stack = 0x20042000 - lowestStack, resumed = restarts.map((time) => time - began);
  const silence = (firstDrawnAt ?? began) - began;
  console.log(JSON.stringify({ settled, seconds, silence, busy, isLit, blanks, stack, resumed, serial }));
  [serial, restarts] = ['', []];
}
