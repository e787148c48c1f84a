package org.gflow.internal.exchange;

import java.io.IOException;

/** A fault inside an input file, with its own remedy. */
public final class BadContent extends IOException {
  private final String hint;

  public BadContent(String cause, String hint) {
    super(cause);
    this.hint = hint;
  }

  public String hint() {
    return hint;
  }
}
