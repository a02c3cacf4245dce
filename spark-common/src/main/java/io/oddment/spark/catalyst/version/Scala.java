package io.oddment.spark.catalyst.version;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import scala.Option;
import scala.Tuple2;

/** Scala values from Java, in forms that compile against both Scala 2.12 and 2.13. */
public final class Scala {
  private Scala() {}

  /** An immutable list, which is a {@code Seq} in either version's sense. */
  public static <T> scala.collection.immutable.List<T> seq(List<? extends T> values) {
    scala.collection.immutable.List<T> result = scala.collection.immutable.List$.MODULE$.empty();
    for (int i = values.size() - 1; i >= 0; i--) {
      result = new scala.collection.immutable.$colon$colon<>(values.get(i), result);
    }
    return result;
  }

  public static <T> List<T> list(scala.collection.Iterable<? extends T> values) {
    List<T> result = new ArrayList<>();
    for (scala.collection.Iterator<? extends T> each = values.iterator(); each.hasNext(); ) {
      result.add(each.next());
    }
    return result;
  }

  public static <K, V> scala.collection.immutable.Map<K, V> map(Map<K, V> entries) {
    scala.collection.immutable.Map<K, V> result = scala.collection.immutable.Map$.MODULE$.empty();
    for (Map.Entry<K, V> entry : entries.entrySet()) {
      result = result.$plus(new Tuple2<>(entry.getKey(), entry.getValue()));
    }
    return result;
  }

  public static <K, V> Map<K, V> javaMap(scala.collection.Map<K, V> entries) {
    Map<K, V> result = new LinkedHashMap<>();
    Scala.<Tuple2<K, V>>list(entries).forEach(entry -> result.put(entry._1(), entry._2()));
    return result;
  }

  public static <T> Optional<T> optional(Option<T> option) {
    return option.isDefined() ? Optional.of(option.get()) : Optional.empty();
  }

  public static <A, B> scala.PartialFunction<A, B> total(Function<A, B> function) {
    return new scala.runtime.AbstractPartialFunction<>() {
      @Override
      public boolean isDefinedAt(A input) {
        return true;
      }

      @Override
      public B apply(A input) {
        return function.apply(input);
      }
    };
  }

  /**
   * Calls a case class's constructor with the given leading arguments and Scala's defaults for the
   * rest. Spark adds defaulted parameters in most releases, which Java source cannot leave out.
   */
  public static <T> T construct(Class<T> type, Object... leading) {
    Constructor<?> primary =
        Arrays.stream(type.getConstructors())
            .max(Comparator.comparingInt(Constructor::getParameterCount))
            .orElseThrow();
    return invoke(
        type, "$lessinit$greater", primary.getParameterCount(), leading, primary::newInstance);
  }

  /** A plan node with one field replaced, whatever other fields this line of Spark gives it. */
  public static LogicalPlan copy(LogicalPlan node, int field, Object value) {
    Object[] fields =
        IntStream.range(0, node.productArity()).mapToObj(node::productElement).toArray();
    fields[field] = value;
    return node.makeCopy(fields);
  }

  /** Like {@link #construct}, for a factory method of the class's companion. */
  public static <T> T call(Class<T> type, String name, Object... leading) {
    Method method =
        Arrays.stream(type.getMethods())
            .filter(each -> each.getName().equals(name))
            .findFirst()
            .orElseThrow();
    return invoke(
        type,
        name,
        method.getParameterCount(),
        leading,
        arguments -> method.invoke(null, arguments));
  }

  private interface Invocation {
    Object apply(Object[] arguments) throws ReflectiveOperationException;
  }

  private static <T> T invoke(
      Class<T> type, String name, int arity, Object[] leading, Invocation invocation) {
    Object[] arguments = Arrays.copyOf(leading, arity);
    try {
      for (int i = leading.length; i < arity; i++) {
        arguments[i] = type.getMethod(name + "$default$" + (i + 1)).invoke(null);
      }
      return type.cast(invocation.apply(arguments));
    } catch (InvocationTargetException e) {
      throw rethrow(requireNonNull(e.getCause()));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("This Spark's " + type.getName() + " is not as expected", e);
    }
  }

  /** Throws a checked exception undeclared, as Scala code does. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public static <E extends Throwable> RuntimeException rethrow(Throwable problem) throws E {
    throw (E) problem;
  }
}
