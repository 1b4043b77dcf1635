// Most of these tests wait for a server or a timer. More at once would use up the servers' connections.
[assembly: CollectionBehavior(MaxParallelThreads = 3)]
