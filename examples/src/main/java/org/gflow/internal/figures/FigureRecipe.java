package org.gflow.internal.figures;

import java.io.IOException;

/** How one figure of a page is made. */
record FigureRecipe(String page, String name, Maker maker) {
  interface Maker {
    void make(Figure figure) throws IOException;
  }
}
