/** Fedora 3's objects, and their XML form. */
@NullMarked
package homburg.foxml;

import org.jspecify.annotations.NullMarked;
