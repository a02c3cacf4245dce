/** Feature encoding, sampling, weighted k-means and scoring by distance. */
@NullMarked
package io.oddment.core.kmeans;

import org.jspecify.annotations.NullMarked;
