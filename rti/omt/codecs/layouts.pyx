"""The compiled version of `layouts.py`, which documents the interface.

`put` and `get` touch the `size` bytes at their address, unchecked. That is safe because `write` and `read` check
the whole layout's range, and because each member is checked to lie inside its layout when that is built.
Values are put together on the stack, since Python code that runs meanwhile could move the writer's buffer.
"""

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from cpython.dict cimport PyDict_Copy, PyDict_GetItemWithError, PyDict_SetItem
from cpython.float cimport PyFloat_AS_DOUBLE, PyFloat_CheckExact
from cpython.list cimport PyList_New, PyList_SET_ITEM
from cpython.long cimport PyLong_AsLongLongAndOverflow
from cpython.mem cimport PyMem_Calloc, PyMem_Free
from cpython.number cimport PyNumber_Index
from cpython.ref cimport Py_INCREF, Py_XDECREF, PyObject
from cpython.unicode cimport PyUnicode_DecodeLatin1, PyUnicode_DecodeUTF16
from libc.float cimport FLT_MAX
from libc.stdint cimport int64_t, uint32_t, uint64_t
from libc.string cimport memcpy, memset

from rti.omt.codecs.dict_entries cimport DictEntry, dict_entries, is_same_text
from rti.wire.writer cimport Writer

cdef extern from "Python.h":
    int PyFloat_Pack2(double, char*, int) except -1
    int PyFloat_Pack4(double, char*, int) except -1
    double PyFloat_Unpack2(const char*, int) except? -1
    double PyFloat_Unpack4(const char*, int) except? -1
    int PyUnicode_KIND(object)
    void* PyUnicode_DATA(object)
    uint32_t PyUnicode_READ(int, void*, Py_ssize_t)

cdef enum:
    LARGEST = 4096

cdef struct Member:
    # Borrowed from the tuples that the layout keeps.
    PyObject* name
    PyObject* layout
    Py_ssize_t offset
    int float_size

LARGEST_LAYOUT = LARGEST
cdef set integer_types = {int, bool}
cdef set real_types = {int, bool, float}
INTEGER_TYPES, REAL_TYPES = integer_types, real_types


cdef inline const unsigned char* address(bytes data) noexcept:
    return <const unsigned char*>PyBytes_AS_STRING(data)


cdef inline void store32(unsigned char* place, uint32_t bits) noexcept:
    place[0] = <unsigned char>(bits >> 24)
    place[1] = <unsigned char>(bits >> 16)
    place[2] = <unsigned char>(bits >> 8)
    place[3] = <unsigned char>bits


cdef inline void store(unsigned char* place, uint64_t bits, Py_ssize_t size, bint little) noexcept:
    cdef Py_ssize_t index
    if size >= 4 and not little:
        store32(place + size - 4, <uint32_t>bits)
        if size == 8:
            store32(place, <uint32_t>(bits >> 32))
        return
    for index in range(size):
        place[index if little else size - 1 - index] = <unsigned char>bits
        bits >>= 8


cdef inline uint32_t load32(const unsigned char* place) noexcept:
    return <uint32_t>place[0] << 24 | <uint32_t>place[1] << 16 | <uint32_t>place[2] << 8 | place[3]


cdef inline uint64_t load(const unsigned char* place, Py_ssize_t size, bint little) noexcept:
    cdef Py_ssize_t index
    cdef uint64_t bits = 0
    if size >= 4 and not little:
        return load32(place) if size == 4 else <uint64_t>load32(place) << 32 | load32(place + 4)
    for index in range(size):
        bits = bits << 8 | place[size - 1 - index if little else index]
    return bits


cdef inline bint put_plain_float(unsigned char* place, PyObject* value, Py_ssize_t size) noexcept:
    """The commonest case of all: a Python float into a big-endian field that has room for it."""
    if size == 0 or not PyFloat_CheckExact(<object>value):
        return False
    cdef double real = PyFloat_AS_DOUBLE(<object>value)
    cdef float single
    cdef uint32_t word
    cdef uint64_t bits
    if size == 8:
        memcpy(&bits, &real, 8)
        store(place, bits, 8, False)
    elif -FLT_MAX <= real <= FLT_MAX:
        single = <float>real
        memcpy(&word, &single, 4)
        store32(place, word)
    else:
        return False
    return True


cdef inline object get_float(const unsigned char* place, Py_ssize_t size, bint little):
    cdef uint64_t bits = load(place, size, little)
    cdef uint32_t word = <uint32_t>bits
    cdef double real
    cdef float single
    if size == 8:
        memcpy(&real, &bits, 8)
    elif size == 4:
        memcpy(&single, &word, 4)
        # Python's own function decides what becomes of the bits of a NaN.
        real = single if single == single else PyFloat_Unpack4(<const char*>place, little)
    else:
        real = PyFloat_Unpack2(<const char*>place, little)
    return real


cdef bint put_any_float(unsigned char* place, value, Py_ssize_t size, bint little) except -1:
    cdef double real
    cdef uint64_t bits
    try:
        real = value
        if size == 2:
            PyFloat_Pack2(real, <char*>place, little)
        elif size == 4:
            PyFloat_Pack4(real, <char*>place, little)
        else:
            memcpy(&bits, &real, 8)
            store(place, bits, 8, little)
    except OverflowError:
        return False
    return True


cdef class Layout:
    def __cinit__(self):
        self.size = -1

    cdef bint put(self, unsigned char* place, value) except -1:
        raise NotImplementedError

    cdef object get(self, const unsigned char* place):
        raise NotImplementedError

    cpdef bytes encode(self, value):
        cdef unsigned char draft[LARGEST]
        memset(draft, 0, checked_size(self.size))
        return PyBytes_FromStringAndSize(<char*>draft, self.size) if self.put(draft, value) else None

    cpdef bint write(self, Writer out, value) except -1:
        cdef unsigned char draft[LARGEST]
        memset(draft, 0, checked_size(self.size))
        if not self.put(draft, value):
            return False
        memcpy(out.extend(self.size), draft, self.size)
        return True

    cpdef object read(self, bytes data, Py_ssize_t start, Py_ssize_t end):
        if not 0 <= start <= end <= len(data) or end - start != self.size:
            return None
        return self.get(address(data) + start)


cdef inline Py_ssize_t checked_size(Py_ssize_t size) except -1:
    if not 0 <= size <= LARGEST:
        raise ValueError(f"a layout cannot take {size} bytes")
    return size


cdef class NumberLayout(Layout):
    def __cinit__(self, str code not None, str byte_order not None):
        self.size = (1, 1, 2, 2, 2, 4, 4, 4, 8, 8, 8)["bBhHeiIfqQd".index(code)]
        self._is_float, self._is_signed, self._is_little = code in "efd", code in "bhiq", byte_order == "<"
        self.plain_float_size = self.size if code in "fd" and byte_order == ">" else 0

    cdef bint put(self, unsigned char* place, value) except -1:
        if self._is_float:
            if put_plain_float(place, <PyObject*>value, self.plain_float_size):
                return True
            return type(value) in real_types and put_any_float(place, value, self.size, self._is_little)
        if type(value) is not int:
            if type(value) not in integer_types:
                return False
            value = PyNumber_Index(value)
        cdef int overflow
        cdef int64_t number = PyLong_AsLongLongAndOverflow(value, &overflow)
        cdef uint64_t bits = <uint64_t>number
        if overflow:
            if overflow < 0 or self._is_signed or self.size < 8 or value >> 64:
                return False
            bits = value
        elif number < 0:
            if not self._is_signed or ~bits >> (8 * self.size - 1):
                return False
        elif self.size < 8 and bits >> (8 * self.size - self._is_signed):
            return False
        store(place, bits, self.size, self._is_little)
        return True

    cdef object get(self, const unsigned char* place):
        if self._is_float:
            return get_float(place, self.size, self._is_little)
        cdef uint64_t bits = load(place, self.size, self._is_little)
        cdef uint64_t sign = <uint64_t>1 << (8 * self.size - 1)
        if self._is_signed:
            return <int64_t>((bits ^ sign) - sign)
        return bits

    cpdef bint write_many(self, Writer out, list numbers) except -1:
        cdef unsigned char draft[8]
        cdef Py_ssize_t index, before = out.size
        for index in range(len(numbers)):
            if not self.put(draft, numbers[index]):
                out.truncate(before)
                return False
            memcpy(out.extend(self.size), draft, self.size)
        return True

    cpdef list read_many(self, bytes data, Py_ssize_t start, Py_ssize_t count):
        if not (0 <= start <= len(data) and 0 <= count <= (len(data) - start) // self.size):
            raise IndexError(f"{count} numbers at {start} are not within {len(data)} bytes")
        cdef Py_ssize_t index
        cdef list numbers = PyList_New(count)
        for index in range(count):
            number = self.get(address(data) + start + index * self.size)
            Py_INCREF(number)
            PyList_SET_ITEM(numbers, index, number)
        return numbers


@cython.final
cdef class EnumerationLayout(Layout):
    cdef NumberLayout _number
    cdef dict _codes, _names

    def __cinit__(self, NumberLayout number not None, dict codes not None, dict names not None):
        self._number, self._codes, self._names, self.size = number, codes, names, number.size

    cdef bint put(self, unsigned char* place, value) except -1:
        return (type(value) is str or type(value) is int) and self._number.put(place, self._codes.get(value))

    cdef object get(self, const unsigned char* place):
        code = self._number.get(place)
        return self._names.get(code, code)


@cython.final
cdef class BooleanLayout(Layout):
    cdef NumberLayout _number

    def __cinit__(self, NumberLayout number not None):
        self._number, self.size = number, number.size

    cdef bint put(self, unsigned char* place, value) except -1:
        return (value is True or value is False) and self._number.put(place, 1 if value is True else 0)

    cdef object get(self, const unsigned char* place):
        return True if self._number.get(place) else False


@cython.final
cdef class OctetsLayout(Layout):
    def __cinit__(self, Py_ssize_t size):
        self.size = checked_size(size)

    cdef bint put(self, unsigned char* place, value) except -1:
        if type(value) is not bytes or len(<bytes>value) != self.size:
            return False
        memcpy(place, address(<bytes>value), self.size)
        return True

    cdef object get(self, const unsigned char* place):
        return PyBytes_FromStringAndSize(<const char*>place, self.size)


cdef class _Composite(Layout):
    cdef Member* _members
    cdef Py_ssize_t _count
    cdef tuple _names, _layouts

    cdef void _arrange(self, tuple names, tuple layouts, offsets, Py_ssize_t size):
        cdef Layout layout
        cdef Py_ssize_t index, offset
        self._names, self._layouts, self.size = names, layouts, checked_size(size)
        self._members = <Member*>PyMem_Calloc(len(layouts), sizeof(Member))
        if self._members == NULL:
            raise MemoryError
        for index in range(len(layouts)):
            layout, offset, name = layouts[index], offsets[index], names[index]
            if layout.size < 0 or not 0 <= offset <= size - layout.size:
                raise ValueError("a member lies outside its layout")
            self._members[index] = Member(<PyObject*>name, <PyObject*>layout, offset, 0)
            if isinstance(layout, NumberLayout):
                self._members[index].float_size = (<NumberLayout>layout).plain_float_size
        self._count = len(layouts)

    def __dealloc__(self):
        PyMem_Free(self._members)


@cython.final
cdef class RecordLayout(_Composite):
    cdef dict _blank

    def __cinit__(self, names, members, offsets, Py_ssize_t size):
        self._arrange(tuple([<str?>name for name in names]), tuple(members), offsets, size)
        # The garbage collector watches a copy only if the original holds a container.
        self._blank = {name: [] if isinstance(member, _Composite) else None for name, member in zip(names, members)}

    cdef bint put(self, unsigned char* place, value) except -1:
        if type(value) is not dict or len(<dict>value) != self._count:
            return False
        cdef PyObject* field
        cdef Member* member
        cdef DictEntry* entries = dict_entries(value, self._count)
        cdef Py_ssize_t index
        for index in range(self._count):
            member = self._members + index
            if entries != NULL and is_same_text(entries[index].key, member.name):
                field = entries[index].value
                if put_plain_float(place + member.offset, field, member.float_size):
                    continue
            else:
                field = PyDict_GetItemWithError(value, <object>member.name)
                if field == NULL:
                    return False
            held = <object>field
            if not (<Layout>member.layout).put(place + member.offset, held):
                return False
            # Python code may have run meanwhile, and changed the dict.
            entries = dict_entries(value, self._count)
        return True

    cdef object get(self, const unsigned char* place):
        record = PyDict_Copy(self._blank)
        cdef Member* member
        cdef DictEntry* entries = dict_entries(record, self._count)
        cdef Py_ssize_t index
        for index in range(self._count):
            member = self._members + index
            if member.float_size:
                field = get_float(place + member.offset, member.float_size, False)
            else:
                field = (<Layout>member.layout).get(place + member.offset)
                entries = dict_entries(record, self._count)
            if entries == NULL:
                PyDict_SetItem(record, <object>member.name, field)
            else:
                Py_INCREF(field)
                Py_XDECREF(entries[index].value)
                entries[index].value = <PyObject*>field
        return record


@cython.final
cdef class ListLayout(_Composite):
    def __cinit__(self, Layout member not None, offsets, Py_ssize_t size):
        self._arrange((None,) * len(offsets), (member,) * len(offsets), offsets, size)

    cdef bint put(self, unsigned char* place, value) except -1:
        if not (type(value) is list or type(value) is tuple) or len(value) != self._count:
            return False
        cdef Py_ssize_t index
        for index in range(self._count):
            if not (<Layout>self._members[index].layout).put(place + self._members[index].offset, value[index]):
                return False
        return True

    cdef object get(self, const unsigned char* place):
        cdef Py_ssize_t index
        return [
            (<Layout>self._members[index].layout).get(place + self._members[index].offset)
            for index in range(self._count)
        ]


@cython.final
cdef class CountedLayout(Layout):
    cdef bint _is_text
    cdef Py_ssize_t _width

    def __cinit__(self, bint is_text, Py_ssize_t width):
        self._is_text, self._width = is_text, 2 if width == 2 else 1

    cpdef bytes encode(self, value):
        cdef Writer out = Writer.__new__(Writer)
        return out.take() if self.write(out, value) else None

    cpdef bint write(self, Writer out, value) except -1:
        if not (type(value) is str if self._is_text else type(value) is bytes) or len(value) >= 1 << 30:
            return False
        if not self._is_text:
            out.uint32(len(value))
            out.raw(<bytes>value)
            return True
        cdef int kind = PyUnicode_KIND(value)
        cdef void* letters = PyUnicode_DATA(value)
        cdef Py_ssize_t index, length = len(<str>value), count = length
        cdef uint32_t letter
        for index in range(length):
            letter = PyUnicode_READ(kind, letters, index)
            if letter > 0x7F and (self._width == 1 or 0xD800 <= letter <= 0xDFFF):
                return False
            count += letter > 0xFFFF
        out.uint32(count)
        cdef unsigned char* place = out.extend(count * self._width)
        for index in range(length):
            letter = PyUnicode_READ(kind, letters, index)
            if letter > 0xFFFF:
                store(place, 0xD800 + ((letter - 0x10000) >> 10), 2, False)
                place += 2
                letter = 0xDC00 + (letter & 0x3FF)
            store(place, letter, self._width, False)
            place += self._width
        return True

    cpdef object read(self, bytes data, Py_ssize_t start, Py_ssize_t end):
        if not 0 <= start <= end <= len(data) or end - start < 4:
            return None
        cdef const unsigned char* place = address(data) + start
        cdef Py_ssize_t size = end - start - 4
        cdef int big_endian = 1
        if place[0] > 0x7F or <int64_t>load32(place) * self._width != size:
            return None
        if self._width == 2:
            return PyUnicode_DecodeUTF16(<char*>place + 4, size, "surrogatepass", &big_endian)
        if self._is_text:
            return PyUnicode_DecodeLatin1(<char*>place + 4, size, NULL)
        return PyBytes_FromStringAndSize(<const char*>place + 4, size)
