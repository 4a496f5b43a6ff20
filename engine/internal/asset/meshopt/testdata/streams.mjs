// Writes streams.json: made-up data, as the meshoptimizer package (1.3) encodes and decodes it.
import { MeshoptEncoder as E, MeshoptDecoder as D } from "meshoptimizer";

await Promise.all([E.ready, D.ready]);
let seed = 1;
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
const bytes = (a) => new Uint8Array(a.buffer);
const streams = [];

function add(name, packed, count, stride, mode, filter = "NONE") {
  const want = new Uint8Array(count * stride);
  D.decodeGltfBuffer(want, count, stride, packed, mode, filter);
  const [p, w] = [packed, want].map((b) => Buffer.from(b).toString("base64"));
  streams.push(JSON.stringify({ name, mode, filter, count, stride, packed: p, want: w }));
}

// Two blocks, with channels that suit each kind of delta and each width of group.
const n = 290, words = new Uint32Array(n * 5);
for (let i = 0; i < n; i++) {
  const rare = random() < 0.1 ? 77 : 0, noise = Math.floor(random() * 256);
  words.set([i + rare, (i * 201) % 65536 + 65536 * (60000 - i * 131), noise << 12 ^ 0x40000005, noise % 7 << 8 | noise << 24, 9 + (i % 9 ? 0 : rare)], i * 5);
}
for (const version of [0, 1]) add(`attributes-v${version}`, E.encodeVertexBufferLevel(bytes(words), n, 20, 3, version), n, 20, "ATTRIBUTES");

const indices = [];
for (let y = 0; y < 6; y++) for (let x = 0; x < 9; x++) { const a = y * 10 + x; indices.push(a, a + 1, a + 10, a + 10, a + 1, a + 11); }
const ordered = new Uint32Array(indices);
E.reorderMesh(ordered, true, false);
const mixed = [...ordered, ...ordered.slice(0, 30), ...indices, ...indices.slice(0, 60).map((i) => 500 - i)];
for (let i = 900; i > 890; i--) mixed.push(1000, i + 1, i); // a fan that counts down
for (let i = 0; i < 120; i++) mixed.push(Math.floor(random() * (i < 90 ? 14 : 60000)));
for (const [stride, Type] of [[2, Uint16Array], [4, Uint32Array]]) {
  add(`triangles-${stride}`, E.encodeIndexBuffer(bytes(new Type(mixed)), mixed.length, stride), mixed.length, stride, "TRIANGLES");
  add(`indices-${stride}`, E.encodeIndexSequence(bytes(new Type(mixed.slice(-150))), 150, stride), 150, stride, "INDICES");
}

const vectors = (width) => new Float32Array(Array.from({ length: 24 }, () => {
  const v = [0, 0, 0, 0].map(() => 2 * random() - 1), length = Math.hypot(...v.slice(0, width));
  return v.map((c, k) => (k < width ? c / length : Math.sign(c)));
}).flat());
const filtered = (filter, stride, data) => add(`${filter.toLowerCase()}-${stride}`, E.encodeVertexBuffer(data, 24, stride), 24, stride, "ATTRIBUTES", filter);
for (const [stride, bits] of [[4, 7], [8, 12]]) {
  filtered("OCTAHEDRAL", stride, E.encodeFilterOct(vectors(3), 24, stride, bits));
  filtered("COLOR", stride, E.encodeFilterColor(vectors(4).map(Math.abs), 24, stride, bits));
}
filtered("QUATERNION", 8, E.encodeFilterQuat(vectors(4), 24, 8, 12));
filtered("EXPONENTIAL", 16, E.encodeFilterExp(vectors(4).map((v, i) => v * 10 ** (i % 19 - 9)), 24, 16, 15, "Separate"));
console.log(`[\n${streams.join(",\n")}\n]`);
