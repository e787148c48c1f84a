package org.gflow.internal.files;

/** The version of gflow, which the build writes into a resource. */
public final class Version {
  private Version() {}

  public static String current() {
    return Resources.text(Version.class, "version.txt").strip();
  }
}
