/** OGC GeoPackages, read through SQLite. */
@NullMarked
package io.dovetail.formats.geopackage;

import org.jspecify.annotations.NullMarked;
