package org.gflow.internal.report;

import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.gflow.internal.files.Markup;
import org.gflow.internal.files.Numbers;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.output.Snapshots;
import org.gflow.internal.plot.FieldMap;
import org.gflow.internal.plot.FieldPicture;
import org.gflow.internal.plot.ValueRange;
import org.jspecify.annotations.Nullable;

/** The pictures of the report's slider: as many snapshots as fit, spread evenly over the run. */
final class Frames {
  private static final int MOST_FRAMES = 65;
  private static final int MOST_OUTPUTS = 24;
  private static final int BUDGET = 6 << 20;

  /** One output at one snapshot, as the source of an image; with its range, if that is known. */
  private record Shot(
      int output, int index, String source, @Nullable ValueRange range) {}

  private Frames() {}

  /** The section of the page; empty for a run without snapshots. */
  static String html(Snapshots snapshots, List<String> outputs) {
    List<Double> times = snapshots.times();
    boolean lines = snapshots.grid().dimensions() == 1;
    Map<Integer, List<Shot>> frames = new TreeMap<>();
    int bytes = 0;
    for (int index : coarseToFine(times.size())) {
      List<Shot> shots = shots(snapshots, outputs.size(), index);
      for (Shot shot : shots) {
        bytes += (lines ? 2 : 1) * shot.source().length();
      }
      if (frames.size() >= 2 && bytes > BUDGET) {
        break;
      }
      if (!shots.isEmpty()) {
        frames.put(index, shots);
      }
    }
    if (frames.isEmpty()) {
      return "";
    }
    int last = frames.size() - 1;
    Map<Integer, ValueRange> ranges = last > 0 ? commonRanges(frames.values()) : Map.of();
    StringBuilder pictures = new StringBuilder();
    boolean fixable = false;
    for (Map.Entry<Integer, List<Shot>> frame : frames.entrySet()) {
      double time = times.get(frame.getKey());
      pictures.append("<div data-time=\"" + Numbers.text(time) + "\" data-label=\"t = "
          + Numbers.brief(time) + "\">");
      for (Shot shot : frame.getValue()) {
        String fixing = fixing(snapshots, shot, ranges.get(shot.output()));
        fixable |= !fixing.isEmpty();
        pictures.append("<img alt=\"" + Markup.escape(outputs.get(shot.output())) + "\"" + fixing
            + " src=\"" + shot.source() + "\">");
      }
      pictures.append("</div>\n");
    }
    return "<h2>Snapshots</h2>\n<div id=\"controls\"><button id=\"play\" type=\"button\">Play</button>"
        + "<input id=\"slider\" type=\"range\" aria-label=\"Time\" min=\"0\" max=\"" + last
        + "\" value=\"" + last + "\">"
        + "<output id=\"time\" for=\"slider\"></output>"
        + (fixable ? "<label><input id=\"fixed\" type=\"checkbox\"> Fixed range</label>" : "")
        + "</div>\n<div id=\"frames\">\n" + pictures + "</div>\n"
        + (lines ? "" : legends(snapshots.grid(), ranges))
        + omission(frames.size(), times.size(), "snapshots")
        + omission(MOST_OUTPUTS, outputs.size(), "fields");
  }

  static String omission(int shown, int all, String what) {
    return shown >= all
        ? ""
        : "<p class=\"note\">This page shows " + shown + " of the " + all + " " + what + ".</p>\n";
  }

  /** The last, the first, the middle, the quarters and so on. */
  private static Set<Integer> coarseToFine(int count) {
    Set<Integer> order = new LinkedHashSet<>();
    for (int parts = 1; parts < MOST_FRAMES && count > 0; parts *= 2) {
      for (long part = parts; part >= 0; part--) {
        order.add((int) (part * (count - 1) / parts));
      }
    }
    return order;
  }

  private static List<Shot> shots(Snapshots snapshots, int outputs, int index) {
    List<Shot> shots = new ArrayList<>();
    for (int output = 0; output < Math.min(outputs, MOST_OUTPUTS); output++) {
      byte[] png = snapshots.png(output, index);
      FieldPicture again =
          png != null && ValueRange.notedIn(png) == null ? snapshots.picture(output, index) : null;
      png = again != null ? again.png() : png;
      if (png != null) {
        shots.add(new Shot(output, index, source(png), ValueRange.notedIn(png)));
      }
    }
    return shots;
  }

  /** For each output, the range of all its pictures; none if that of any is unknown. */
  private static Map<Integer, ValueRange> commonRanges(Collection<List<Shot>> frames) {
    Map<Integer, ValueRange> ranges = new TreeMap<>();
    Set<Integer> unknown = new HashSet<>();
    for (List<Shot> shots : frames) {
      for (Shot shot : shots) {
        ValueRange own = shot.range();
        if (own == null) {
          unknown.add(shot.output());
        } else {
          ranges.put(shot.output(), own.and(ranges.getOrDefault(shot.output(), own)));
        }
      }
    }
    ranges.keySet().removeAll(unknown);
    return ranges;
  }

  /**
   * What the page's script needs to show a picture in the common range. A line is drawn a second time. A map only gets another
   * palette and another bar, which costs the run and the page next to nothing.
   */
  private static String fixing(Snapshots snapshots, Shot shot, @Nullable ValueRange common) {
    ValueRange own = shot.range();
    if (common == null || own == null) {
      return "";
    }
    if (snapshots.grid().dimensions() > 1) {
      return " data-range=\"" + own.text() + "\" data-legend=\"legend" + shot.output() + "\"";
    }
    FieldPicture line = snapshots.picture(shot.output(), shot.index());
    return line == null ? "" : " data-fixed=\"" + source(line.png(common)) + "\"";
  }

  private static String legends(Grid grid, Map<Integer, ValueRange> ranges) {
    StringBuilder html = new StringBuilder();
    for (Map.Entry<Integer, ValueRange> range : ranges.entrySet()) {
      FieldMap.Legend legend = FieldMap.legend(grid, range.getValue());
      html.append("<img hidden alt=\"\" id=\"legend" + range.getKey() + "\" data-range=\""
          + legend.ends().text() + "\" data-corner=\"" + legend.left() + " " + legend.top()
          + "\" src=\"" + source(legend.picture().png()) + "\">\n");
    }
    return html.toString();
  }

  private static String source(byte[] png) {
    return "data:image/png;base64," + Base64.getEncoder().encodeToString(png);
  }
}
