/** What maps and reports do to the names and paths in their texts. */
package org.congruo.render.text;
