package org.gflow.internal.files.picture;

import java.io.IOException;

/** How stored rows and columns are shown, by the eight codes of TIFF and Exif. */
record Orientation(int code) {
  static final Orientation UPRIGHT = new Orientation(1);

  /** Some programs write 0 for "not set". */
  static Orientation of(long code) throws IOException {
    if (code < 0 || code > 8) {
      throw new IOException("its orientation is " + code + ", and there are only 1 to 8");
    }
    return code == 0 ? UPRIGHT : new Orientation((int) code);
  }

  /** Whether the stored rows are shown as columns. */
  boolean transposes() {
    return code >= 5;
  }

  /** Whether what is stored first is shown on the right. */
  boolean startsRight() {
    return code == 2 || code == 3 || code == 6 || code == 7;
  }

  /** Whether what is stored first is shown at the top. */
  boolean startsAtTop() {
    return code == 1 || code == 2 || code == 5 || code == 6;
  }
}
