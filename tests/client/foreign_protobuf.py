"""Writes a message as another vendor's library might: with the same meaning, and in any legal form."""

from rti.wire.varint import varint

# The rest of an unknown field of each wire type. A group ends with its own key.
UNKNOWN = {0: b"\x81\x01", 1: bytes(8), 2: b"\x02\n\x00", 3: b"\x08\x01", 5: bytes(4)}


def rewrite(random, message, oddness=0.3):
    def odd():
        return random.random() < oddness

    def padded(number):
        data = varint(number)
        return data[:-1] + bytes([data[-1] | 0x80]) + b"\0" if odd() and len(data) < 4 else data

    def delimited(number, data):
        return padded(number << 3 | 2) + padded(len(data)) + data

    def unknown(descriptor):
        number = random.choice(
            [each for each in (14, 15, 999, 8191) if each not in descriptor.fields_by_number]
        )
        kind = random.choice(list(UNKNOWN))
        return varint(number << 3 | kind) + UNKNOWN[kind] + (varint(number << 3 | 4) if kind == 3 else b"")

    def scalar(field, value):
        if isinstance(value, str | bytes):
            return delimited(field.number, value.encode() if isinstance(value, str) else value)
        return padded(field.number << 3) + padded(int(value))

    def pieces(message):
        """The encoded fields, in an order that may be cut anywhere."""
        runs, present = [], dict(message.ListFields())
        for field in message.DESCRIPTOR.fields:
            value, repeated = present.get(field), hasattr(getattr(message, field.name), "extend")
            if field.type in (field.TYPE_DOUBLE, field.TYPE_FLOAT):
                runs.append([type(message)(**{field.name: value}).SerializeToString()])
            elif value is None:
                if not (repeated or field.message_type or field.containing_oneof) and odd():
                    runs.append([scalar(field, field.default_value)])
            elif repeated and field.message_type:
                runs.append([delimited(field.number, b"".join(pieces(each))) for each in value])
            elif repeated:
                runs.append([scalar(field, each) for each in value])
            elif field.message_type:
                inner = pieces(value)
                cut = random.randint(0, len(inner))
                halves = (inner[:cut], inner[cut:]) if odd() else (inner,)
                runs.append([delimited(field.number, b"".join(half)) for half in halves])
            else:
                overwritten = [
                    scalar(field, type(value)(b"??") if isinstance(value, bytes) else type(value)(1))
                ]
                runs.append([*(overwritten if odd() else ()), scalar(field, value)])
        if odd():
            runs.append([unknown(message.DESCRIPTOR)])
        places = [place for place, run in enumerate(runs) for _ in run]
        if odd():
            random.shuffle(places)
        return [runs[place].pop(0) for place in places]

    data = b"".join(pieces(message))
    read = type(message).FromString(data)
    read.DiscardUnknownFields()
    assert read == message
    return data
