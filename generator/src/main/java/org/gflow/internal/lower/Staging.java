package org.gflow.internal.lower;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.gflow.internal.derive.Budget;
import org.gflow.internal.derive.Expr;

/** Cuts a kernel into loops that the JIT compiles well. Spare spans carry values between them. */
public final class Staging {
  /** Near a hundred vector operations C2 stops inlining, and every vector becomes an object. */
  private static final int VECTOR_BUDGET = 80;

  /** A unit is at most 16 bytes, and the JIT leaves methods of over 8000 bytes alone. */
  private static final int SCALAR_BUDGET = 400;

  private static final int MOST_OPERATIONS = 30_000;

  /** A stage in the making. */
  private static final class Part {
    final boolean vector;
    final Set<Op> seen = new HashSet<>();
    final Set<Op> read = new LinkedHashSet<>();
    final List<Op> computed = new ArrayList<>();
    final List<Output> outputs = new ArrayList<>();
    int cost;

    Part(boolean vector) {
      this.vector = vector;
    }
  }

  private final boolean vector;
  private final Function<Expr, Slot> slots;
  private final List<Part> parts = new ArrayList<>();
  private final Map<Op, Part> lastReader = new HashMap<>();
  private final List<Stage> stages = new ArrayList<>();
  private int spares;

  /** {@code slots} tells where the block holds each input that varies. */
  public Staging(List<Output> outputs, Function<Expr, Slot> slots, boolean vector) {
    this.vector = vector;
    this.slots = slots;
    Map<Op, List<Output>> uses = new HashMap<>();
    Set<Op> found = new LinkedHashSet<>();
    for (Output output : outputs) {
      collect(output.value(), found);
      if (found.contains(output.value())) {
        uses.computeIfAbsent(output.value(), op -> new ArrayList<>()).add(output);
      } else {
        place(output);
      }
    }
    if (found.size() > MOST_OPERATIONS) {
      throw new Budget.Exceeded(
          "a loop of this model needs %d operations at each point; the limit is %d"
              .formatted(found.size(), MOST_OPERATIONS));
    }
    List<Op> order = new ArrayList<>(found);
    order.sort(Comparator.comparingInt(Op::level));
    for (Op op : order) {
      place(op);
      uses.getOrDefault(op, List.of()).forEach(this::place);
    }
    connect();
  }

  public List<Stage> stages() {
    return stages;
  }

  /** The number of spare spans that the stages use. */
  public int spares() {
    return spares;
  }

  private static void collect(Op op, Set<Op> found) {
    if (op.varies() && op.code() != Op.Code.INPUT && !found.contains(op)) {
      op.operands().forEach(operand -> collect(operand, found));
      found.add(op);
    }
  }

  private void place(Op op) {
    // A function of VectorMath is a loop already, so it fills a stage.
    int own = op.isVectorMath() && vector ? VECTOR_BUDGET : op.code() == Op.Code.SELECT ? 2 : 1;
    Part part = partFor(vector && op.hasVectorForm(), own, op.operands());
    part.seen.add(op);
    part.computed.add(op);
  }

  private void place(Output output) {
    boolean inVectors = parts.isEmpty() ? vector : parts.get(parts.size() - 1).vector;
    int own = output.use() == Output.Use.STORE ? 1 : output.use() == Output.Use.SUM ? 3 : 9;
    partFor(inVectors, inVectors ? own : 5 + size(output.scale()), List.of(output.value()))
        .outputs
        .add(output);
  }

  /** The present part if the work fits there, or else a new one. */
  private Part partFor(boolean inVectors, int own, List<Op> operands) {
    Part part = parts.isEmpty() ? null : parts.get(parts.size() - 1);
    int budget = inVectors ? VECTOR_BUDGET : SCALAR_BUDGET;
    if (part == null
        || part.vector != inVectors
        || part.cost + cost(part, own, operands) > budget) {
      part = new Part(inVectors);
      parts.add(part);
    }
    part.cost += cost(part, own, operands);
    for (Op operand : operands) {
      if (part.seen.add(operand) && operand.varies()) {
        part.read.add(operand);
        lastReader.put(operand, part);
      }
    }
    return part;
  }

  /** A value from another stage is paid for twice here, since it also had to be stored. */
  private static int cost(Part part, int own, List<Op> operands) {
    int cost = own;
    for (Op operand : operands) {
      if (!part.seen.contains(operand)) {
        int load = part.vector ? (operand.code() == Op.Code.INPUT ? 1 : 2) : 4;
        cost += operand.varies() ? load : part.vector ? 1 + size(operand) / 8 : size(operand);
      }
    }
    return cost;
  }

  private static int size(Op constant) {
    Set<Op> found = new HashSet<>(Set.of(constant));
    Deque<Op> open = new ArrayDeque<>(found);
    while (!open.isEmpty()) {
      open.pop().operands().stream().filter(found::add).forEach(open::push);
    }
    return found.size();
  }

  private void connect() {
    Map<Op, Slot> kept = new HashMap<>();
    BitSet busy = new BitSet();
    for (Part part : parts) {
      Map<Op, Slot> loads = new LinkedHashMap<>();
      part.read.forEach(
          op -> loads.put(op, kept.containsKey(op) ? kept.get(op) : slots.apply(op.input())));
      List<Output> outputs = new ArrayList<>(part.outputs);
      for (Op op : part.computed) {
        if (lastReader.containsKey(op)) {
          Slot spare = new Slot("spare", busy.nextClearBit(0));
          busy.set(spare.index());
          kept.put(op, spare);
          outputs.add(new Output(Output.Use.STORE, spare, op, op));
        }
      }
      spares = Math.max(spares, busy.length());
      loads.forEach((op, slot) -> {
        if (kept.containsKey(op) && part.equals(lastReader.get(op))) {
          busy.clear(slot.index());
        }
      });
      stages.add(new Stage(part.vector, loads, outputs));
    }
  }
}
