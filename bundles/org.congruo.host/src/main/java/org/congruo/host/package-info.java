/**
 * A minimal Eclipse application that hosts Congruo's views, for users without an Eclipse workbench
 * of their own.
 */
package org.congruo.host;
