# Reaches a dict's entries by their position, because hashing each key took most of the time that a record needs.
#
# This relies on how CPython lays out a dict, which is the same from 3.11 to 3.14. On any other Python,
# `dict_entries` gives NULL and the caller uses the ordinary functions. Before the range of versions is widened,
# compare `DictKeys` with `struct _dictkeysobject` in that version's `internal/pycore_dict.h`.

from cpython.ref cimport PyObject

cdef extern from *:
    """
    typedef struct { PyObject *key, *value; } DictEntry;

    #if CYTHON_COMPILING_IN_CPYTHON && !defined(Py_GIL_DISABLED) && PY_VERSION_HEX < 0x030F0000
    typedef struct {
        Py_ssize_t references;
        uint8_t log2_size, log2_index_bytes, kind;
        uint32_t version;
        Py_ssize_t usable, entries;
    } DictKeys;

    static CYTHON_INLINE DictEntry *dict_entries(PyObject *object, Py_ssize_t count) {
        PyDictObject *dict = (PyDictObject *)object;
        DictKeys *keys = (DictKeys *)dict->ma_keys;
        /* Kind 1 has keys of exactly str, and its values beside them. Deleted entries count in `entries`. */
        if (keys->kind != 1 || keys->entries != count || dict->ma_used != count) return NULL;
        return (DictEntry *)((char *)(keys + 1) + ((size_t)1 << keys->log2_index_bytes));
    }
    #else
    #define dict_entries(object, count) ((DictEntry *)NULL)
    #endif

    static CYTHON_INLINE int is_same_text(PyObject *one, PyObject *other) {
        Py_ssize_t length;
        if (one == other) return 1;
        length = PyUnicode_GET_LENGTH(one);
        return length == PyUnicode_GET_LENGTH(other) && PyUnicode_KIND(one) == PyUnicode_KIND(other)
            && memcmp(PyUnicode_DATA(one), PyUnicode_DATA(other), length * PyUnicode_KIND(one)) == 0;
    }
    """
    ctypedef struct DictEntry:
        PyObject* key
        PyObject* value

    # The entries in order, if the dict has just so many and all their keys are text. Valid until it is changed.
    DictEntry* dict_entries(object dictionary, Py_ssize_t count)
    bint is_same_text(PyObject* one, PyObject* other)
