/** A storage root in an S3-compatible store. */
@NullMarked
package homburg.s3;

import org.jspecify.annotations.NullMarked;
