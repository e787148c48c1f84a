package org.gflow.internal.benchmarks;

import java.util.Arrays;
import java.util.List;
import org.gflow.Backend;
import org.gflow.internal.grid.Channel;
import org.gflow.internal.grid.Grid;
import org.gflow.internal.grid.Space;
import org.gflow.internal.grid.TiledSpace;
import org.gflow.internal.kernel.PortableKernels;
import org.gflow.internal.kernel.ScalarArithmetic;
import org.gflow.internal.kernel.VectorModule;
import org.gflow.internal.model.Span;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** Whole transforms, on one thread. */
@SuppressWarnings("NullAway.Init") // JMH calls setUp.
public class KernelBenchmark extends Measured {
  @Param({"256x256", "200x200", "1024x1024", "128x128x128"})
  public String shape;

  private Space space;
  private Span points;
  private Span modes;
  private List<Channel> channels;

  @Setup
  public void setUp() {
    Grid grid = new Grid(Arrays.stream(shape.split("x", -1))
        .map(n -> new Grid.Line("x", 0, 1, Integer.parseInt(n), false))
        .toList());
    if (backend == Backend.VECTOR && !VectorModule.load()) {
      throw new IllegalStateException(VectorModule.obstacle());
    }
    space = new TiledSpace(
        grid,
        backend == Backend.VECTOR
            ? VectorModule.kernels()
            : new PortableKernels(4, new ScalarArithmetic()),
        1);
    points = space.leasePoints();
    modes = space.leaseModes();
    channels = List.of(space.leaseChannel(0));
  }

  @TearDown
  public void tearDown() {
    space.close();
  }

  @Benchmark
  public void forward() {
    space.overPoints(List.of(), channels, tile -> tile.send(points, channels.get(0)));
    space.overModes(tile -> tile.receive(channels.get(0), modes));
  }

  @Benchmark
  public void backward() {
    space.overModes(tile -> tile.send(modes, channels.get(0)));
    space.overPoints(channels, List.of(), tile -> tile.receive(channels.get(0), points));
  }
}
