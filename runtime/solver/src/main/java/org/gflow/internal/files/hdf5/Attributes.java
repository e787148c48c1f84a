package org.gflow.internal.files.hdf5;

import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.object.message.DataSpace;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The attributes of a group or a dataset. Only those that are asked for need be readable. */
public final class Attributes {
  // Where a record has its flags, after the place in the heap, and the hash of the name.
  private static final int FLAGS = 8;
  private static final int HASH = 13;

  private record Attribute(
      String name, int flags, ByteBuffer type, ByteBuffer space, ByteBuffer data) {}

  private final Storage storage;
  private final Header header;

  // Many attributes lie in a heap, and a tree has a record for each.
  private List<ByteBuffer> records = List.of();
  private long heapAddress = Storage.NOWHERE;
  private @Nullable Heap heap;

  Attributes(Storage storage, Header header) throws IOException {
    this.storage = storage;
    this.header = header;
    ByteBuffer info = header.find(Header.ATTRIBUTE_INFO);
    if (info != null) {
      heapAddress = storage.address(info.position((info.get(1) & 1) != 0 ? 4 : 2));
      records = Tree.records(storage, storage.address(info));
    }
  }

  public boolean has(String name) throws IOException {
    return find(name) != null;
  }

  /** The value of an attribute that is a text of fixed length; otherwise nothing. */
  public String text(String name) throws IOException {
    Attribute attribute = find(name);
    return attribute != null && (type(attribute).get(0) & 15) == NumberType.STRING
        ? Storage.text(attribute.data()).strip()
        : "";
  }

  /** The values of an attribute of real numbers; otherwise none. */
  public double[] numbers(String name) throws IOException {
    Attribute attribute = find(name);
    NumberType type = attribute == null ? null : NumberType.of(type(attribute));
    if (attribute == null || type == null) {
      return new double[0];
    }
    long count =
        DataSpace.readDataSpace(attribute.space(), storage.getSuperblock()).getTotalLength();
    Storage.require(
        count >= 0 && count <= attribute.data().remaining() / type.bytes(),
        "an attribute is cut short");
    double[] values = new double[(int) count];
    type.read(attribute.data(), values.length, values);
    return values;
  }

  private ByteBuffer type(Attribute attribute) throws IOException {
    if ((attribute.flags() & 2) != 0) {
      throw Header.sharedTable();
    }
    return (attribute.flags() & 1) != 0
        ? Header.shared(storage, attribute.type(), Header.DATATYPE)
        : attribute.type();
  }

  private @Nullable Attribute find(String name) throws IOException {
    List<ByteBuffer> messages = header.all(Header.ATTRIBUTE);
    int hash = ChecksumUtils.checksum(name.getBytes(StandardCharsets.UTF_8));
    for (ByteBuffer entry : records) {
      if (entry.getInt(HASH) == hash) {
        if ((entry.get(FLAGS) & 2) != 0) {
          throw Header.sharedTable();
        }
        if (heap == null) {
          heap = new Heap(storage, heapAddress);
        }
        messages.add(heap.get(Storage.take(entry.rewind(), FLAGS)));
      }
    }
    return messages.stream()
        .map(Attributes::split)
        .filter(attribute -> attribute.name().equals(name))
        .findFirst()
        .orElse(null);
  }

  /** Version 1 pads each part to eight bytes, and version 3 gives the name's character set. */
  private static Attribute split(ByteBuffer message) {
    int version = message.get();
    int flags = message.get();
    int pad = version == 1 ? 7 : 0;
    long name = (Storage.unsigned(message, 2) + pad) & ~pad;
    long type = (Storage.unsigned(message, 2) + pad) & ~pad;
    long space = (Storage.unsigned(message, 2) + pad) & ~pad;
    Storage.skip(message, version == 3 ? 1 : 0);
    return new Attribute(
        Storage.text(Storage.take(message, name)),
        version == 1 ? 0 : flags,
        Storage.take(message, type),
        Storage.take(message, space),
        message);
  }
}
