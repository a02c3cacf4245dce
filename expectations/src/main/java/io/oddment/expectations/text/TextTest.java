package io.oddment.expectations.text;

import io.oddment.expectations.catalyst.StackGuard;
import io.oddment.spark.catalyst.batch.TextMemo;
import java.io.Serializable;
import java.util.function.Predicate;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * A test of text that keeps its state and its first answers. Each task has its own copy. Spark's
 * generated code calls it, so it must be public.
 */
public final class TextTest implements Serializable {
  private static final long serialVersionUID = 1;

  private final Source source;
  private transient @Nullable TextMemo<Boolean> answers;

  /** Opens a test, which need not be thread-safe or serializable. */
  public interface Source extends Serializable {
    Predicate<String> open();
  }

  public TextTest(Source source) {
    this.source = source;
  }

  public boolean passes(UTF8String text) {
    try {
      if (answers == null) {
        answers = new TextMemo<>(source.open()::test);
      }
      return answers.apply(text);
    } catch (StackOverflowError tooDeep) {
      throw StackGuard.overflow();
    }
  }
}
