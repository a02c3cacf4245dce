package io.oddment.datasource.log;

import io.oddment.spark.function.QueryException;

/** Another writer got in first. Nothing was published, and the change may be tried again. */
public final class ConflictException extends QueryException {
  private static final long serialVersionUID = 1;

  ConflictException(String message) {
    super(message);
  }
}
