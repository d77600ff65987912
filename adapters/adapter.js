// numcert check --via 'node adapter.js' --bind q.convert.u8.f64.half-even.sat=clamp
"use strict";

const clamped = new Uint8ClampedArray(1);
/** @type {Record<string, (...operands: any[]) => number | bigint>} */
const functions = {
  clamp: (a) => ((clamped[0] = a), clamped[0]),
  addBytes: (a, b) => ((clamped[0] = a + b), clamped[0]),
};

/** Operands of 64 bits are BigInts. @type {Record<string, any>} */
const arrays = {
  i8: Int8Array, i16: Int16Array, i32: Int32Array, i64: BigInt64Array, f32: Float32Array,
  u8: Uint8Array, u16: Uint16Array, u32: Uint32Array, u64: BigUint64Array, f64: Float64Array,
};

let pending = Buffer.alloc(0);
process.stdin.on("data", (/** @type {Buffer} */ chunk) => {
  pending = Buffer.concat([pending, chunk]);
  for (let at; (at = pending.indexOf("\n") + 1); pending = pending.subarray(at)) {
    const [name, count, ...types] = pending.toString("utf8", 0, at - 1).split(" ");
    const [out, ...operands] = types.map((type) => new arrays[type](Number(count)));
    if (pending.length < operands.reduce((end, array) => end + array.byteLength, at)) return;
    for (const array of operands) at += pending.copy(new Uint8Array(array.buffer), 0, at);
    const [a, b, t] = operands, f = functions[name];
    for (let i = 0; i < out.length; i++) out[i] = f(a[i], b?.[i], t?.[i]);
    process.stdout.write(new Uint8Array(out.buffer));
  }
});
