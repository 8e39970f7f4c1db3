namespace Wakeline.Faults.Schedules;

internal enum FaultKind
{
    KillInstance,
    PauseInstance,
    StopPostgres,
    KillAzurite,
    WipeTaskHub,
}

/// <summary>One fault of a schedule.</summary>
/// <param name="Kind">What is done.</param>
/// <param name="Instance">To which instance, if it is done to one.</param>
/// <param name="Calm">The time from the end of the lane's last fault to this one.</param>
/// <param name="Length">How long the victim stays frozen, or dead before it is started again.</param>
internal sealed record Fault(FaultKind Kind, int Instance, TimeSpan Calm, TimeSpan Length);

/// <summary>
/// The faults of a run, in a lane each for the instances, PostgreSQL and the storage. A lane's faults come one after
/// another, and the lanes run side by side. The seed fixes each lane, though not what the faults happen to hit.
/// </summary>
internal sealed record Schedule(Fault[][] Lanes)
{
    /// <summary>The length of the leases that an instance holds for itself.</summary>
    public static readonly TimeSpan Lease = TimeSpan.FromSeconds(15);

    public static Schedule Draw(int seed, bool isShort)
    {
        var random = new Random(seed);
        TimeSpan Between(double least, double most) =>
            TimeSpan.FromSeconds(least + (random.NextDouble() * (most - least)));
        TimeSpan Brief() => Between(0, 2);
        TimeSpan PastLease() => Lease + Between(3, 5);

        Fault[] Lane(double longestCalm, params (FaultKind Kind, int Count, Func<TimeSpan> Length)[] kinds)
        {
            Fault[] faults =
            [
                .. from kind in kinds
                   from _ in Enumerable.Range(0, kind.Count)
                   select new Fault(kind.Kind, random.Next(2), Between(1, longestCalm), kind.Length()),
            ];
            random.Shuffle(faults);
            return faults;
        }

        // The numbers make each lane of a run last about as long as the others.
        var (kills, pauses, stops, longStops, ofStorage) = isShort ? (2, 1, 2, 0, 1) : (14, 7, 11, 1, 10);
        return new Schedule(
        [
            Lane(3, (FaultKind.KillInstance, kills, Brief), (FaultKind.PauseInstance, pauses, PastLease)),
            Lane(
                isShort ? 14 : 30,
                (FaultKind.StopPostgres, stops, Brief),
                (FaultKind.StopPostgres, longStops, PastLease)),
            Lane(18, (FaultKind.KillAzurite, ofStorage, Brief), (FaultKind.WipeTaskHub, ofStorage, () => default)),
        ]);
    }
}
