import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { McapIndexedReader, McapStreamReader } from '@mcap/core';
import { decompress } from 'fzstd';

/** @type {import('@mcap/core').DecompressHandlers} */
const decompressHandlers = { zstd: (packed, size) => decompress(packed, new Uint8Array(Number(size))) };

/** @param {Uint8Array} bytes */
export const text = (bytes) => new TextDecoder().decode(bytes);

/** Oldest first. @param {string} stateFolder */
export const recordingsIn = (stateFolder) =>
  readdirSync(join(stateFolder, 'recordings'))
    .sort()
    .map((name) => join(stateFolder, 'recordings', name));

/** Through the index, as Foxglove reads a complete file. It checks every checksum. @param {string} path */
export async function readIndexed(path) {
  const bytes = readFileSync(path);
  const reader = await McapIndexedReader.Initialize({
    readable: {
      size: async () => BigInt(bytes.length),
      read: async (offset, size) => bytes.subarray(Number(offset), Number(offset + size)),
    },
    decompressHandlers,
  });
  const messages = [];
  for await (const { channelId, data, sequence, logTime } of reader.readMessages()) {
    messages.push({ topic: reader.channelsById.get(channelId)?.topic ?? '', json: text(data), sequence, logTime });
  }
  const attachments = new Map();
  for await (const { name, data } of reader.readAttachments()) {
    attachments.set(name, text(data));
  }
  return { reader, messages, attachments };
}

/** From the start, as one that a crash has left open must be read. @param {string} path */
export function readStreamed(path) {
  const reader = new McapStreamReader({ decompressHandlers });
  reader.append(readFileSync(path));
  const messages = [];
  for (let record; (record = reader.nextRecord());) {
    if (record.type === 'Message') {
      messages.push(text(record.data));
    }
  }
  return { messages, isComplete: reader.done() };
}
