package org.gflow.internal.files;

import java.io.IOException;
import java.nio.channels.FileChannel;
import org.gflow.internal.binary.AxisOrder;
import org.gflow.internal.binary.SharedFile;
import org.gflow.internal.exchange.GridValues;

/** A file format that holds a whole {@link Frame}. */
public interface FrameFormat {
  void write(SharedFile out, Frame frame) throws IOException;

  /** One output, in this format's {@link #order}, of a file that {@link #write} could have made. */
  GridValues open(FileChannel in, double time, int output) throws IOException;

  AxisOrder order();
}
