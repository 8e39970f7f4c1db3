using Npgsql;
using Wakeline.Nodes.Postgres.Rows;

namespace Wakeline.Nodes.Postgres;

/// <summary>Makes the job for one item. It may ask for the table that the item's parameters name.</summary>
internal delegate ValueTask<Job> Planner(Parameters parameters, Item item, Func<ValueTask<Table>> table);

/// <summary>Runs a job for each item on one database, batched as the node says, and makes the output.</summary>
internal sealed class QueryRun(NodeContext context, PostgresLogin login, Planner plan, RowReader rows)
{
    private readonly Dictionary<TableName, Table> _tables = [];
    private readonly List<Item> _output = [];
    private int _current;

    /// <summary>Whether a change that gives no rows is answered with <c>{success: true}</c>.</summary>
    public bool ReportsSuccess { get; init; } = true;

    public static TimeSpan? PatienceOf(Parameters parameters) =>
        parameters.Number("options.connectionTimeout") is > 0 and var seconds
            ? TimeSpan.FromSeconds(Math.Min(seconds, PostgresLogin.MostSecondsToConnect))
            : null;

    public async Task<List<Item>> RunAsync(string batching, IEnumerable<int> items)
    {
        var batches = batching switch
        {
            "independently" => items.Chunk(1),
            "single" or "multiple" or "transaction" => items.Chunk(int.MaxValue),
            _ => throw new NodeException($"The batching is \"{batching}\". Use single, independently or transaction."),
        };
        foreach (var batch in batches)
        {
            try
            {
                await RunBatchAsync(batch, inTransaction: batching == "transaction");
            }
            catch (Exception error) when (!context.Cancellation.IsCancellationRequested)
            {
                var failure = Failures.Explain(error);
                failure.ItemIndex = _current;
                _output.Add(context.ContinuesOnError ? ItemFor(failure, batch) : throw failure);
            }
        }

        return _output;
    }

    private async Task RunBatchAsync(int[] items, bool inTransaction)
    {
        _current = items[0];
        await using var db = await PostgresConnections.OpenAsync(context, login, PatienceOf(context.Parameters));
        var jobs = new List<Job>(items.Length);
        foreach (var item in items)
        {
            var parameters = context.ParametersFor(_current = item);
            jobs.Add(await plan(parameters, context.Items[item], () => FindTableAsync(db, TableName.Of(parameters))));
        }

        var batch = new Batch(jobs, rows);
        try
        {
            await batch.RunAsync(db, inTransaction, context.Cancellation);
        }
        finally
        {
            _current = items[batch.Current];
        }

        Emit(items, jobs, answersEach: inTransaction);
    }

    private void Emit(int[] items, List<Job> jobs, bool answersEach)
    {
        foreach (var (item, job) in items.Zip(jobs))
        {
            _output.AddRange(job.Rows.Select(row => new Item(row).LinkedTo(item)));
            if (answersEach && NeedsAnswer([job]))
            {
                _output.Add(Success([item]));
            }
        }

        if (!answersEach && NeedsAnswer(jobs))
        {
            _output.Add(Success(items));
        }
    }

    private bool NeedsAnswer(List<Job> jobs) =>
        ReportsSuccess && jobs.TrueForAll(job => job.Rows.Count == 0) && !jobs.TrueForAll(job => job.OnlySelects);

    private static Item Success(int[] items) =>
        new(new JsonObject { ["success"] = true }) { Links = [.. items.Select(item => new ItemLink(item))] };

    /// <summary>One item stands for the whole batch. It is linked to the item at fault.</summary>
    private Item ItemFor(NodeException failure, int[] batch)
    {
        var error = failure.Details?.DeepClone().AsObject() ?? [];
        error["message"] = failure.Message;
        error["itemsInBatch"] = batch.Length;
        return new Item(new JsonObject { ["message"] = failure.Message, ["error"] = error }).LinkedTo(_current);
    }

    private async ValueTask<Table> FindTableAsync(NpgsqlConnection db, TableName name) =>
        _tables.GetValueOrDefault(name) ?? (_tables[name] = await Table.LoadAsync(db, name, context.Cancellation));
}
