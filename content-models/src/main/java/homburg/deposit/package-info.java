/** The simple way in: some files and a few fields become one logical object with its FILEs. */
@NullMarked
package homburg.deposit;

import org.jspecify.annotations.NullMarked;
