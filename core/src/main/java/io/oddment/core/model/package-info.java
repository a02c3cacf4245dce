/**
 * Stored models, and scoring one record with them. This package is public API and needs no Spark.
 */
@NullMarked
package io.oddment.core.model;

import org.jspecify.annotations.NullMarked;
