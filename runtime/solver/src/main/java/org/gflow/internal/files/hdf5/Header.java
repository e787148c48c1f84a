package org.gflow.internal.files.hdf5;

import io.jhdf.object.message.SharedMessage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The messages that describe a group or a dataset. None is parsed before it is needed. */
final class Header {
  static final int DATASPACE = 1;
  static final int LINK_INFO = 2;
  static final int DATATYPE = 3;
  static final int OLD_FILL_VALUE = 4;
  static final int FILL_VALUE = 5;
  static final int LINK = 6;
  static final int EXTERNAL_FILES = 7;
  static final int LAYOUT = 8;
  static final int FILTERS = 11;
  static final int ATTRIBUTE = 12;
  static final int SYMBOL_TABLE = 17;
  static final int ATTRIBUTE_INFO = 21;
  private static final int CONTINUATION = 16;

  private record Message(int type, boolean shared, ByteBuffer body) {}

  private final Storage storage;
  private final List<Message> messages = new ArrayList<>();

  Header(Storage storage, long address) {
    this.storage = storage;
    ByteBuffer start = storage.read(address, 12);
    boolean old = start.get(0) == 1;
    int flags = start.get(5);
    // A message starts with its type, size and flags, and then padding or its order of creation.
    int padding = old ? 3 : (flags & 4) != 0 ? 2 : 0;
    Deque<ByteBuffer> blocks = new ArrayDeque<>();
    blocks.add(old ? storage.read(address + 16, start.getInt(8)) : firstBlock(address, flags));
    while (!blocks.isEmpty()) {
      ByteBuffer block = blocks.remove();
      while (block.remaining() >= (old ? 5 : 4) + padding) {
        int type = (int) Storage.unsigned(block, old ? 2 : 1);
        long size = Storage.unsigned(block, 2);
        boolean shared = (block.get() & 2) != 0;
        ByteBuffer body = Storage.take(Storage.skip(block, padding), size);
        if (type == CONTINUATION) {
          long next = storage.address(body);
          long length = storage.length(body);
          blocks.add(old ? storage.read(next, length) : storage.block("OCHK", next, length - 4));
        } else if (type != 0) {
          messages.add(new Message(type, shared, body));
        }
      }
    }
  }

  /** The flags tell of four times, of two limits on attributes, and of the width of the size. */
  private ByteBuffer firstBlock(long address, int flags) {
    int before = 6 + ((flags & 32) != 0 ? 16 : 0) + ((flags & 16) != 0 ? 4 : 0);
    int width = 1 << (flags & 3);
    long size = Storage.unsigned(storage.read(address + before, width), width);
    return storage.block("OHDR", address, before + width + size).position(before + width);
  }

  boolean has(int type) {
    return messages.stream().anyMatch(message -> message.type() == type);
  }

  List<ByteBuffer> all(int type) throws IOException {
    List<ByteBuffer> bodies = new ArrayList<>();
    for (Message message : messages) {
      if (message.type() == type) {
        ByteBuffer body = message.body().duplicate().order(ByteOrder.LITTLE_ENDIAN);
        bodies.add(message.shared() ? shared(storage, body, type) : body);
      }
    }
    return bodies;
  }

  @Nullable
  ByteBuffer find(int type) throws IOException {
    List<ByteBuffer> bodies = all(type);
    return bodies.isEmpty() ? null : bodies.get(0);
  }

  ByteBuffer get(int type) throws IOException {
    Storage.require(has(type), "the description of a dataset is incomplete");
    return all(type).get(0);
  }

  /** The message that a reference stands for, such as a named type. */
  static ByteBuffer shared(Storage storage, ByteBuffer reference, int type) throws IOException {
    if (reference.get(0) == 3 && reference.get(1) == 1) {
      throw sharedTable();
    }
    long address = new SharedMessage(reference, storage.getSuperblock()).getObjectHeaderAddress();
    return new Header(storage, address).get(type);
  }

  static IOException sharedTable() {
    return new IOException("it keeps a table of shared header messages, which gflow cannot read;"
        + " save the array in a new file");
  }
}
