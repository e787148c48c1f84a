package org.gflow.internal.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.gflow.internal.binary.ByteSource;
import org.gflow.internal.files.NamedArrays.Role;

/**
 * Finds the arrays among a MAT-file's variables and their fields, from the headers alone. A variable
 * is an element that holds further ones: flags, sizes, a name, and then what its class calls for.
 */
final class MatVariables {
  private static final int MATRIX = 14;
  private static final Map<Integer, String> NUMBERS = Map.of(
      1, "i1", 2, "u1", 3, "i2", 4, "u2", 5, "i4", 6, "u4", 7, "f4", 9, "f8", 12, "i8", 13, "u8");

  // The classes of arrays, and a flag beside them.
  private static final int CELL = 1;
  private static final int STRUCT = 2;
  private static final int CHAR = 4;
  private static final int SPARSE = 5;
  private static final int DOUBLE = 6;
  private static final int UINT64 = 15;
  private static final int OPAQUE = 17;
  private static final int COMPLEX = 0x800;

  private static final int MOST_VARIABLES = 10_000;
  private static final int MOST_DEPTH = 16;
  private static final int LONGEST_HEADER = 1 << 20;

  /** The fields of a compressed struct are found only by inflating it. */
  private static final long MOST_STRUCT_BYTES = 1 << 28;

  /**
   * Where an array's numbers lie.
   *
   * @param compressedAt where its compressed variable starts in the file; 0 if it is not compressed
   * @param end where that variable ends, once inflated
   */
  record Stored(RawArray numbers, long compressedAt, long end) {}

  /** {@code length} bytes from {@code start} on. The next element lies at {@code next}. */
  private record Element(int type, long start, long length, long next) {}

  private final NamedArrays<Stored> arrays = new NamedArrays<>("array");
  private final ByteOrder order;
  private int count;
  private long structBytes;

  MatVariables(ByteOrder order) {
    this.order = order;
  }

  NamedArrays<Stored> arrays() {
    return arrays;
  }

  void add(ByteSource file, long position, long end) throws IOException {
    new Variable(file, 0, position, end).scan();
  }

  /** {@code most} is the number of bytes that it can inflate to. */
  void addCompressed(ByteSource inflated, long compressedAt, long most) throws IOException {
    new Variable(inflated, compressedAt, 0, most).scan();
  }

  private static void require(boolean condition) throws IOException {
    if (!condition) {
      throw new IOException("it is damaged: its parts do not fit together");
    }
  }

  private static String describe(int flags) {
    return switch (flags & 255) {
      case CELL -> "a cell array";
      case STRUCT -> "an array of structs";
      case CHAR -> "text";
      case SPARSE -> "a sparse matrix";
      default -> (flags & COMPLEX) != 0 ? "complex numbers" : "a MATLAB object";
    };
  }

  /** One variable of the file, read from its start to its end. */
  private final class Variable {
    private final ByteSource in;
    private final long compressedAt;
    private final Element whole;
    private long position;

    Variable(ByteSource in, long compressedAt, long start, long end) throws IOException {
      this.in = in;
      this.compressedAt = compressedAt;
      position = start;
      whole = element(end);
    }

    void scan() throws IOException {
      scan(whole, "", 0);
    }

    /** {@code field} is the full name of a struct's field, and empty for the variable itself. */
    private void scan(Element matrix, String field, int depth) throws IOException {
      if (++count > MOST_VARIABLES) {
        throw new IOException("it has more than " + MOST_VARIABLES + " variables and fields");
      }
      require(matrix.type == MATRIX);
      if (matrix.length == 0) {
        return;
      }
      position = matrix.start;
      long end = matrix.start + matrix.length;
      int flags = integer(end);
      int kind = flags & 255;
      long[] sizes = kind == OPAQUE ? new long[0] : sizes(bytes(end));
      String name = field + text(bytes(end));
      if (name.isEmpty()) {
        return; // MATLAB's own store for the file's objects.
      }
      if (kind == STRUCT && ArrayFile.rank(sizes) == 0) {
        structBytes += depth == 0 && compressedAt > 0 ? matrix.length : 0;
        if (depth < MOST_DEPTH && (compressedAt == 0 || structBytes <= MOST_STRUCT_BYTES)) {
          scanFields(name, end, depth);
        } else {
          arrays.addOther(name + " holds a struct that is too large to search", sizes);
        }
      } else if (kind < DOUBLE || kind > UINT64 || (flags & COMPLEX) != 0) {
        arrays.addOther(name + " holds " + describe(flags), sizes);
      } else {
        addNumbers(name, sizes, element(end));
      }
    }

    private void scanFields(String struct, long end, int depth) throws IOException {
      int width = integer(end);
      ByteBuffer names = bytes(end);
      for (int at = 0; width > 0 && width <= names.limit() - at; at += width) {
        Element field = element(end);
        scan(field, struct + "." + text(names.slice(at, width)), depth + 1);
        position = field.next;
      }
    }

    /** The type in the file may be narrower than the class: whole doubles are saved as bytes. */
    private void addNumbers(String name, long[] sizes, Element data) throws IOException {
      if (data.length == 0) {
        arrays.addOther(name + " holds an empty array", sizes);
        return;
      }
      String type = NUMBERS.getOrDefault(data.type, "");
      RawArray numbers = new RawArray(type, order, data.start);
      require(!type.isEmpty() && numbers.bytes(sizes) == data.length);
      require(name.contains(".") || whole.next - data.next < Long.BYTES);
      Stored stored = new Stored(numbers, compressedAt, whole.start + whole.length);
      arrays.add(stored, name, sizes, Role.named(name.replaceFirst(".*\\.", "")), true);
    }

    /** An element of up to four bytes shares eight with its type and length. */
    private Element element(long end) throws IOException {
      int word = in.read(position, Integer.BYTES).order(order).getInt();
      Element element;
      if (word >>> 16 != 0) {
        require(word >>> 16 <= Integer.BYTES);
        element = new Element(word & 0xffff, position + 4, word >>> 16, position + 8);
      } else {
        long length = Integer.toUnsignedLong(
            in.read(position + 4, Integer.BYTES).order(order).getInt());
        element = new Element(word, position + 8, length, position + 8 + (length + 7) / 8 * 8);
      }
      require(element.start + element.length <= end);
      position = element.next;
      return element;
    }

    private ByteBuffer bytes(long end) throws IOException {
      Element element = element(end);
      require(element.length <= LONGEST_HEADER);
      return in.read(element.start, (int) element.length).order(order);
    }

    private int integer(long end) throws IOException {
      ByteBuffer bytes = bytes(end);
      require(bytes.limit() >= Integer.BYTES);
      return bytes.getInt();
    }
  }

  /** In reverse, as in a file of version 7.3. */
  private static long[] sizes(ByteBuffer bytes) throws IOException {
    require(bytes.limit() <= 64 * Integer.BYTES);
    long[] sizes = new long[bytes.limit() / Integer.BYTES];
    for (int axis = sizes.length - 1; axis >= 0; axis--) {
      sizes[axis] = Integer.toUnsignedLong(bytes.getInt());
    }
    return sizes;
  }

  private static String text(ByteBuffer bytes) {
    String text = StandardCharsets.ISO_8859_1
        .decode(bytes.limit(Math.min(bytes.limit(), 255)))
        .toString();
    return text.indexOf(0) < 0 ? text : text.substring(0, text.indexOf(0));
  }
}
