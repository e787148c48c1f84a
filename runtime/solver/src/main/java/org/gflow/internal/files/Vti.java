package org.gflow.internal.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.StringJoiner;
import org.gflow.internal.binary.AxisOrder;
import org.gflow.internal.binary.Binary;
import org.gflow.internal.binary.ColumnMajor;
import org.gflow.internal.binary.FileValues;
import org.gflow.internal.binary.SharedFile;
import org.gflow.internal.exchange.GridValues;
import org.gflow.internal.grid.Grid;

/** VTK image data with raw appended arrays, and the collection that makes a time series of them. */
public record Vti(Grid grid, List<String> names) implements FrameFormat {
  private static final String XML = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

  /** The text of a .pvd file. */
  public static String collection(List<String> files, List<Double> times) {
    StringBuilder text =
        new StringBuilder(XML + "<VTKFile type=\"Collection\" version=\"0.1\">\n  <Collection>\n");
    for (int i = 0; i < files.size(); i++) {
      text.append("    <DataSet timestep=\"" + Numbers.text(times.get(i)) + "\" part=\"0\" file=\""
          + Markup.escape(files.get(i)) + "\"/>\n");
    }
    return text + "  </Collection>\n</VTKFile>\n";
  }

  @Override
  public void write(SharedFile out, Frame frame) throws IOException {
    out.write(header(frame.time()));
    ColumnMajor tiles = new ColumnMajor(grid.shape());
    for (int output = 0; output < names.size(); output++) {
      GridValues values = frame.values(output);
      out.write(Binary.buffer(Long.BYTES).putLong(Double.BYTES * values.size()).flip());
      tiles.write(values, out);
    }
    out.write("\n  </AppendedData>\n</VTKFile>\n");
  }

  @Override
  public GridValues open(FileChannel in, double time, int output) throws IOException {
    long start = header(time).getBytes(StandardCharsets.UTF_8).length + offset(output) + Long.BYTES;
    return new FileValues(in, start, Shapes.size(grid.shape()));
  }

  @Override
  public AxisOrder order() {
    return AxisOrder.FIRST_FASTEST;
  }

  /** Each array is its length in bytes and then its values. */
  private long offset(int output) {
    return output * (Long.BYTES + Double.BYTES * Shapes.size(grid.shape()));
  }

  private String header(double time) {
    StringJoiner extent = new StringJoiner(" ");
    StringJoiner origin = new StringJoiner(" ");
    StringJoiner spacing = new StringJoiner(" ");
    for (int axis = 0; axis < 3; axis++) {
      boolean present = axis < grid.dimensions();
      Grid.Line line = grid.axes().get(present ? axis : 0);
      extent.add("0 " + (present ? line.points() - 1 : 0));
      origin.add(Numbers.text(present ? line.coordinate(0) : 0));
      spacing.add(Numbers.text(line.spacing()));
    }
    StringBuilder text = new StringBuilder(XML)
        .append(
            "<VTKFile type=\"ImageData\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">\n")
        .append("  <ImageData WholeExtent=\"" + extent + "\" Origin=\"" + origin + "\" Spacing=\""
            + spacing + "\">\n")
        .append("    <FieldData>\n")
        .append(
            "      <DataArray type=\"Float64\" Name=\"TimeValue\" NumberOfTuples=\"1\" format=\"ascii\">")
        .append(Numbers.text(time) + "</DataArray>\n")
        .append("    </FieldData>\n")
        .append("    <Piece Extent=\"" + extent + "\">\n")
        .append("      <PointData Scalars=\"" + Markup.escape(names.get(0)) + "\">\n");
    for (int output = 0; output < names.size(); output++) {
      text.append("        <DataArray type=\"Float64\" Name=\"" + Markup.escape(names.get(output)))
          .append("\" format=\"appended\" offset=\"" + offset(output) + "\"/>\n");
    }
    return text
        + "      </PointData>\n    </Piece>\n  </ImageData>\n  <AppendedData encoding=\"raw\">\n_";
  }
}
