package org.gflow.internal.files.hdf5;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Reads a chunked dataset, one chunk at a time.
 *
 * @param plainEdges whether the chunks that reach over the dataset's edge were left unfiltered
 */
record Chunks(Storage storage, Chunking chunking, Filters filters, boolean plainEdges) {
  void read(Dataset dataset, Placement placement) throws IOException {
    long[] shape = dataset.shape();
    long[] box = chunking.box();
    long[] counts = new long[shape.length];
    Arrays.setAll(counts, axis -> (shape[axis] - 1) / box[axis] + 1);
    long[] cell = new long[shape.length];
    long[] corner = new long[shape.length];
    do {
      boolean edge = false;
      for (int axis = 0; axis < shape.length; axis++) {
        corner[axis] = cell[axis] * box[axis];
        edge |= corner[axis] + box[axis] > shape[axis];
      }
      StoredChunk chunk = chunking.find(corner);
      if (chunk == null) {
        placement.fill(dataset.fillValue(), corner, box);
      } else if (placement.wants(corner, box)) {
        placement.put(open(chunk, filters.isEmpty() || (edge && plainEdges)), corner, box);
      }
    } while (Placement.advance(cell, counts));
  }

  private DataBytes open(StoredChunk chunk, boolean plain) throws IOException {
    long bytes = chunking.chunkBytes();
    if (plain) {
      Storage.require(chunk.bytes() == bytes, "a chunk has the wrong size");
      return DataBytes.inFile(storage, chunk.address(), bytes);
    }
    int size = filters.admit(bytes);
    byte[] stored = storage.read(chunk.address(), chunk.bytes()).array();
    return DataBytes.of(ByteBuffer.wrap(filters.undo(stored, chunk.skipped(), size)));
  }
}
