package io.oddment.expectations;

import java.io.Serializable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Spark's RLIKE, but it keeps its matcher and remembers its first answers, since many text columns
 * hold few values. Each task has its own copy. Spark's generated code calls it, so it must be
 * public.
 */
public final class RegexSearch implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int REMEMBERED = 256;

  private final Pattern pattern;
  private final @Nullable UTF8String[] texts = new UTF8String[REMEMBERED];
  private final boolean[] answers = new boolean[REMEMBERED];
  private transient @Nullable Matcher matcher;

  RegexSearch(String regex) {
    this.pattern = Pattern.compile(regex);
  }

  public boolean finds(UTF8String text) {
    int slot = text.hashCode() & (REMEMBERED - 1);
    if (text.equals(texts[slot])) {
      return answers[slot];
    }
    matcher = matcher == null ? pattern.matcher(text.toString()) : matcher.reset(text.toString());
    boolean found = matcher.find();
    if (texts[slot] == null) {
      texts[slot] = text.copy();
      answers[slot] = found;
    }
    return found;
  }
}
