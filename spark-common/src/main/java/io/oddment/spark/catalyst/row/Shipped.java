package io.oddment.spark.catalyst.row;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import org.apache.commons.lang3.SerializationUtils;
import org.jspecify.annotations.Nullable;

/** A value in Java's serial form. Kryo cannot rebuild records, but it can carry these bytes. */
public final class Shipped<T> implements Serializable {
  private static final long serialVersionUID = 1;

  private final byte[] bytes;
  private transient volatile @Nullable T opened;

  private Shipped(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Takes a serializable value. */
  public static <T> Shipped<T> of(T value) {
    return new Shipped<>(toBytes((Serializable) value));
  }

  /** One copy for all the tasks of an executor, which must not change it. */
  public T shared() {
    T value = opened;
    if (value == null) {
      value = open();
      opened = value;
    }
    return value;
  }

  /** A fresh copy of the value. */
  @SuppressWarnings("unchecked")
  public T open() {
    return (T) fromBytes(bytes);
  }

  /** Java's serial form of a value. */
  public static byte[] toBytes(Serializable value) {
    return SerializationUtils.serialize(value);
  }

  /** The value that {@link #toBytes} was given. */
  public static Object fromBytes(byte[] bytes) {
    // Read here, not in a library, so that classes resolve through this jar's class loader.
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("Driver and executors run different versions of Oddment", e);
    }
  }
}
