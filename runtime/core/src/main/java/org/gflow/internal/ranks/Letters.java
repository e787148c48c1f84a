package org.gflow.internal.ranks;

/** Text as numbers, which is all that passes between ranks and into checkpoints. */
public final class Letters {
  private Letters() {}

  public static double[] of(String text) {
    double[] letters = new double[text.length()];
    for (int i = 0; i < letters.length; i++) {
      letters[i] = text.charAt(i);
    }
    return letters;
  }

  public static String text(double[] letters) {
    StringBuilder text = new StringBuilder();
    for (double letter : letters) {
      text.append((char) letter);
    }
    return text.toString();
  }
}
