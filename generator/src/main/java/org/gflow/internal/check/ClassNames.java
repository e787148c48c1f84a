package org.gflow.internal.check;

import java.io.File;
import java.text.Normalizer;
import java.util.Set;

/**
 * Names a model's class. The name is ASCII, because it becomes a file name under whatever locale,
 * and starts with a capital, so that it is no Java keyword.
 */
final class ClassNames {
  private static final int MAX_LENGTH = 100;

  /** Names that would hide a class that generated code or its callers use, and Windows devices. */
  private static final Set<String> AVOIDED = Set.of(
      ("Aux Boolean Builder Class Con Double Error Exception Integer Long Math Nul Number Object"
              + " Override Prn Record StrictMath String SuppressWarnings System Thread")
          .split(" ", -1));

  private ClassNames() {}

  /** {@code Pfhub1a} for {@code models/pfhub-1a.gflow}. */
  static String ofFile(String path) {
    String file =
        path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf(File.separatorChar)) + 1);
    String stem = file.replaceFirst("(?i)(\\.gflow)?\\.[a-z]+$", "");
    return ofModel(stem.replace('_', ' '));
  }

  /** The name in a {@code model} statement. */
  static String ofModel(String written) {
    StringBuilder name = new StringBuilder();
    boolean startsWord = true;
    for (int c :
        Normalizer.normalize(written, Normalizer.Form.NFKD).codePoints().toArray()) {
      if (c < 0x80 && (Character.isLetterOrDigit(c) || c == '_')) {
        name.append((char) (startsWord ? Character.toUpperCase(c) : c));
        startsWord = false;
      } else if (Character.isLetterOrDigit(c)) {
        String spelt = spell(c);
        name.append(startsWord ? capital(spelt) : spelt);
        startsWord = false;
      } else if (Character.getType(c) != Character.NON_SPACING_MARK) {
        startsWord = true;
      }
    }
    name.setLength(Math.min(name.length(), MAX_LENGTH));
    if (name.isEmpty() || !Character.isLetter(name.charAt(0))) {
      name.insert(0, "Model");
    }
    return AVOIDED.contains(name.toString()) ? name + "Model" : name.toString();
  }

  /** A Greek letter by its name, and any other letter by its code. */
  private static String spell(int letter) {
    int greek = "αβγδεζηθικλμνξοπρστυφχψω".indexOf(Character.toLowerCase(letter));
    if (greek < 0) {
      return letter == 'ß' ? "ss" : "U" + Integer.toHexString(letter);
    }
    String names =
        "Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho"
            + " Sigma Tau Upsilon Phi Chi Psi Omega";
    return names.split(" ", -1)[greek];
  }

  private static String capital(String word) {
    return Character.toUpperCase(word.charAt(0)) + word.substring(1);
  }
}
