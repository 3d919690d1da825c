#pragma once

#include <hups/error-private.h>
#include <hups/object.h>

/* How deep objects may nest. It bounds the stack that a fill or a parse needs. */
#define HUPS_MAX_DEPTH 64

/* Keys with their values, on the way to a constructor. */
typedef struct
{
  GPtrArray *keys;
  GArray *values;
} HupsArguments;

HupsArguments *hups_arguments_new (void);
void hups_arguments_free (HupsArguments *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (HupsArguments, hups_arguments_free)

/* The key's value, or NULL. */
GValue *hups_arguments_find (HupsArguments *self, const char *key);

/* The same, added with @type if it is new. @key must outlive the list. */
GValue *hups_arguments_ensure (HupsArguments *self, const char *key, GType type);

/* Constructs and builds. An @origin is an object of the same type that the new one copies. */
gpointer hups_object_construct (GType type, HupsArguments *arguments, gpointer origin,
                                GError **error);

/* During `build`: the object that is being copied, whose tables can be shared, or NULL. */
gpointer hups_object_get_origin (gpointer self);

/* The keys that the constructor was given, which are enough to make the object again. */
HupsArguments *hups_object_get_arguments (gpointer self);

/* During `build`: counts a key among those. */
void hups_object_note_given (gpointer self, const char *key);

gboolean hups_object_check_built (gpointer self, GError **error);

/* The nickname, or else the name of the class. */
const char *hups_object_get_name (gpointer self);

/* Fails with "NAME needs KEY: ..." unless @present. */
gboolean hups_object_require (gpointer self, gboolean present, const char *key, GError **error);

/* A factory's nickname stands for several classes. Given the arguments, the function returns the
 * class to construct, and may rewrite them for it. */
typedef GType (*HupsFactory) (HupsArguments *arguments, GError **error);
void hups_type_set_factory (GType type, HupsFactory factory);
HupsFactory hups_type_get_factory (GType type);

/* Registers the library's classes. The build generates it. */
void hups_ensure_builtin_types (void);

/* Whether two names are the same, letter case and '-' against '_' aside. */
gboolean hups_names_equal (const char *a, const char *b);

/* The end of a message on an unknown name: the nearest of @names, or all of them. */
char *hups_suggest_name (const char *name, GPtrArray *names);

/* "a point set", "a randomization" or "a random stream" */
const char *hups_type_explain_kind (GType type);

GType hups_key_get_item_type (GParamSpec *key);
gboolean hups_key_check_range (GParamSpec *key, guint64 value, GError **error);
gboolean hups_key_check (GParamSpec *key, const GValue *value, GError **error);
void hups_object_clear_keys (gpointer self, GParamSpec **properties, guint n_properties);

/* Lists of numbers are variants. These take NULL for an empty list. */
GVariant *hups_integers_new (const guint64 *values, gsize n);
GVariant *hups_reals_new (const double *values, gsize n);
GVariant *hups_integer_rows_new (const guint64 *values, gsize n_rows, gsize length);
const guint64 *hups_integers_get (GVariant *list, gsize *n);
const double *hups_reals_get (GVariant *list, gsize *n);

/* Checks that each lies in [0, 1). */
gboolean hups_check_unit_reals (const double *values, gsize n, const char *key, GError **error);

/* Checks that each innermost list holds every digit of @base once. */
gboolean hups_check_permutations (GVariant *list, guint base, const char *key, GError **error);

/* A GListModel of @n objects. */
GListModel *hups_objects_new (GType item_type, gpointer objects, gsize n);
