package io.oddment.core.stats;

import static java.util.Objects.requireNonNull;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A multiset with insertion, removal and look-up by rank in O(log n): a treap whose nodes carry the
 * size and sum of their subtree. Sums are rebuilt from the children, never reduced by subtraction.
 */
public final class SortedWindow implements SortedValues {
  private final SplittableRandom priorities = new SplittableRandom(0);
  private @Nullable Node root;

  public void add(double value) {
    root = insert(root, value);
  }

  /** Removes one occurrence of a value that is present. */
  public void remove(double value) {
    root = delete(requireNonNull(root), value);
  }

  @Override
  public long size() {
    return sizeOf(root);
  }

  @Override
  public double at(long rank) {
    Node node = requireNonNull(root);
    long remaining = rank;
    while (true) {
      int before = sizeOf(node.left);
      if (remaining < before) {
        node = requireNonNull(node.left);
      } else if (remaining < before + node.repeats) {
        return node.value;
      } else {
        remaining -= before + node.repeats;
        node = requireNonNull(node.right);
      }
    }
  }

  @Override
  public double radiusHolding(double center, long count) {
    // The nearest values have consecutive ranks. Search for the first stretch of that many values
    // that would come no nearer to the centre by moving up one rank.
    long low = 0;
    long high = size() - count;
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (center - at(middle) > at(middle + count) - center) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return Math.max(center - at(low), at(low + count - 1) - center);
  }

  @Override
  public double meanDistance(double center) {
    double total = 0;
    for (Node node = root; node != null; node = node.value < center ? node.right : node.left) {
      Node farSide = node.value < center ? node.left : node.right;
      total += Math.abs(node.value - center) * node.repeats;
      total += Math.abs(sumOf(farSide) - center * sizeOf(farSide));
    }
    return total / size();
  }

  private Node insert(@Nullable Node node, double value) {
    if (node == null) {
      return new Node(value, priorities.nextInt()).refresh();
    }
    if (value == node.value) {
      node.repeats++;
      return node.refresh();
    }
    Node child = insert(value < node.value ? node.left : node.right, value);
    boolean rises = child.priority > node.priority;
    if (value < node.value) {
      node.left = rises ? child.right : child;
      child.right = rises ? node.refresh() : child.right;
    } else {
      node.right = rises ? child.left : child;
      child.left = rises ? node.refresh() : child.left;
    }
    return (rises ? child : node).refresh();
  }

  private static @Nullable Node delete(Node node, double value) {
    if (value < node.value) {
      node.left = delete(requireNonNull(node.left), value);
    } else if (value > node.value) {
      node.right = delete(requireNonNull(node.right), value);
    } else if (--node.repeats == 0) {
      return join(node.left, node.right);
    }
    return node.refresh();
  }

  private static @Nullable Node join(@Nullable Node lower, @Nullable Node upper) {
    if (lower == null || upper == null) {
      return lower == null ? upper : lower;
    }
    if (lower.priority > upper.priority) {
      lower.right = join(lower.right, upper);
      return lower.refresh();
    }
    upper.left = join(lower, upper.left);
    return upper.refresh();
  }

  private static int sizeOf(@Nullable Node node) {
    return node == null ? 0 : node.size;
  }

  private static double sumOf(@Nullable Node node) {
    return node == null ? 0 : node.sum;
  }

  private static final class Node {
    final double value;
    final int priority;
    int repeats = 1;
    int size;
    double sum;
    @Nullable Node left;
    @Nullable Node right;

    Node(double value, int priority) {
      this.value = value;
      this.priority = priority;
    }

    Node refresh() {
      size = sizeOf(left) + repeats + sizeOf(right);
      sum = sumOf(left) + value * repeats + sumOf(right);
      return this;
    }
  }
}
