package io.oddment.expectations;

import io.oddment.spark.catalyst.batch.TextMemo;
import java.io.Serializable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Spark's RLIKE, but it keeps its matcher and its first answers. Each task has its own copy.
 * Spark's generated code calls it, so it must be public.
 */
public final class RegexSearch implements Serializable {
  private static final long serialVersionUID = 1;

  private final Pattern pattern;
  private transient @Nullable TextMemo<Boolean> answers;

  RegexSearch(Pattern pattern) {
    this.pattern = pattern;
  }

  public boolean finds(UTF8String text) {
    if (answers == null) {
      Matcher matcher = pattern.matcher("");
      answers = new TextMemo<>(decoded -> matcher.reset(decoded).find());
    }
    return answers.apply(text);
  }
}
