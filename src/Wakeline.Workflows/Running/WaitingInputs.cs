namespace Wakeline.Workflows.Running;

/// <summary>
/// What has come to a node with several inputs. The first delivery to each input goes with the others' first.
/// </summary>
internal sealed class WaitingInputs(Queue<OutputRef>[] inputs)
{
    public WaitingInputs(int count)
        : this([.. Enumerable.Range(0, count).Select(_ => new Queue<OutputRef>())])
    {
    }

    public IReadOnlyList<Queue<OutputRef>> Inputs => inputs;

    public bool IsComplete => Array.TrueForAll(inputs, deliveries => deliveries.Count > 0);

    public bool IsEmpty => Array.TrueForAll(inputs, deliveries => deliveries.Count == 0);

    public bool Has(int input) => input < inputs.Length && inputs[input].Count > 0;

    /// <summary>Takes the earliest delivery to each input that has one.</summary>
    public OutputRef?[] Take() =>
        Array.ConvertAll(inputs, deliveries => deliveries.TryDequeue(out var first) ? first : (OutputRef?)null);
}
