"""Holds each federate to what it has been told, which may be less than the kernel has done.

Theory of operation. The kernel changes its records when it queues a callback. By the standard, the change is true
for the federate only once the callback is delivered, which for evoked callbacks may be much later. The records
stay the federation's truth, and this package keeps the difference:

1. A callback that changes something (effects.py lists all 62) is noted as a *notice*, under the *subjects* that it
   changes and with what was true *before*, where the callback does not say. Reflections and interactions change
   nothing, and are never looked at. See undelivered.py.
2. The client says how far delivery has come, and the notices up to there are dropped (tracking.py). `rti.standard`
   sends an exact count with each call. Other clients answer each callback when its handler has returned, so their
   oldest unanswered one is uncertain: it may be running, or still queued. The SDK's `Federate` follows its own
   state and says nothing, so nothing is kept for it.
3. The notices that remain are the federate's *view* (view.py). A call is put to the rules of its service
   (*_rules.py), which look at the oldest notice of each subject that the call touches. A rule refuses the call,
   or adjusts the way that the ordinary handler carries it out, or has nothing to say.
4. If a notice is uncertain, the call is tried as if it had been delivered, and if that is refused, as if it had not
   (calls.py). A call that is legal either way is so accepted, and a query answers as it must inside the callback.
5. A federate that has not yet been told of a save or restore goes on working, although the others may have saved.
   The callbacks that its calls cause are withheld until the end, and are part of the save (save/withholding.py).

What a client has said is an input like any other, so journals record it and runs repeat.
"""
