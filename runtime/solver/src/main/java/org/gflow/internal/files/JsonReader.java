package org.gflow.internal.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads JSON as maps, lists and strings. A number, a boolean or a null is kept as its text. */
public final class JsonReader {
  private static final int DEEPEST = 100;
  private static final Pattern LITERAL =
      Pattern.compile("true|false|null|-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d+)?");

  private final String text;
  private int at;

  private JsonReader(String text) {
    this.text = text;
    at = text.startsWith("\ufeff") ? 1 : 0;
  }

  /** The members of the object that is the whole text. */
  public static Map<String, Object> object(String text) throws IOException {
    JsonReader reader = new JsonReader(text);
    reader.require(reader.takes('{'));
    Map<String, Object> members = reader.members(1);
    reader.require(text.substring(reader.at).isBlank());
    return members;
  }

  private Object value(int depth) throws IOException {
    require(depth < DEEPEST);
    if (takes('{')) {
      return members(depth + 1);
    }
    if (takes('[')) {
      return items(depth + 1);
    }
    if (takes('"')) {
      return string();
    }
    Matcher literal = LITERAL.matcher(text).region(at, text.length());
    require(literal.lookingAt());
    at = literal.end();
    return literal.group();
  }

  private Map<String, Object> members(int depth) throws IOException {
    Map<String, Object> members = new LinkedHashMap<>();
    while (!takes('}')) {
      require((members.isEmpty() || takes(',')) && takes('"'));
      String key = string();
      require(takes(':'));
      members.put(key, value(depth));
    }
    return members;
  }

  private List<Object> items(int depth) throws IOException {
    List<Object> items = new ArrayList<>();
    while (!takes(']')) {
      require(items.isEmpty() || takes(','));
      items.add(value(depth));
    }
    return items;
  }

  private String string() throws IOException {
    StringBuilder string = new StringBuilder();
    for (char c = next(); c != '"'; c = next()) {
      string.append(c == '\\' ? escaped() : c);
    }
    return string.toString();
  }

  private char escaped() throws IOException {
    char letter = next();
    if (letter == 'u') {
      for (int digit = 0; digit < 4; digit++) {
        require(HexFormat.isHexDigit(next()));
      }
      return (char) HexFormat.fromHexDigits(text, at - 4, at);
    }
    int escape = Json.ESCAPES.indexOf(letter);
    require(escape >= 0 || letter == '/');
    return escape >= 0 ? Json.ESCAPED.charAt(escape) : letter;
  }

  private char next() throws IOException {
    require(at < text.length());
    return text.charAt(at++);
  }

  /** Passes over blanks, and then over the given character if it is next. */
  private boolean takes(char wanted) {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    boolean found = at < text.length() && text.charAt(at) == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private void require(boolean valid) throws IOException {
    if (!valid) {
      throw new IOException("it is not a JSON object, from character " + (at + 1) + " on");
    }
  }
}
