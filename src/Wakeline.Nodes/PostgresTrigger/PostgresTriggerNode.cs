using System.Text;
using Npgsql;
using Wakeline.Nodes.Postgres;
using Wakeline.Nodes.Postgres.Sql;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.PostgresTrigger;

internal sealed class PostgresTriggerNode : ListeningTrigger
{
    public override NodeDescription Description { get; } = new("n8n-nodes-base.postgresTrigger", "Postgres Trigger")
    {
        Summary = "Starts a run when a table's rows change, or when a PostgreSQL channel is notified.",
        Group = NodeGroup.Trigger,
        Inputs = 0,
        Credentials = [PostgresConnections.Credential],
        Parameters =
        [
            Options("triggerMode", "createTrigger", ["createTrigger", "listenTrigger"]),
            TableParameters.OfPostgres.Schema.When("triggerMode", "createTrigger"),
            TableParameters.OfPostgres.Table("tableName").When("triggerMode", "createTrigger"),
            Text("channelName").Required().When("triggerMode", "listenTrigger"),
            Options("firesOn", "INSERT", ["INSERT", "UPDATE", "DELETE"]).When("triggerMode", "createTrigger"),
            Collection(
                    "additionalFields",
                    Text("channelName"),
                    Text("functionName"),
                    Text("triggerName"),
                    Boolean("replaceIfExists"))
                .When("triggerMode", "createTrigger"),
            Collection("options", Number("connectionTimeout", 30), Number("delayClosingIdleConnection")),
        ],
        Hints = [new("What happens while nobody listens, as during a restart, starts no run, then or later.")],
        Differences = ["A row too large for a notification comes without its long fields, and its write succeeds."],
    };

    public override async IAsyncEnumerable<IReadOnlyList<Item>> ListenAsync(NodeContext context)
    {
        var (parameters, cancel) = (context.Parameters, context.Cancellation);
        var trigger = parameters.Text("triggerMode") == "createTrigger" ? new TableTrigger(parameters) : null;
        var login = await PostgresConnections.LoginAsync(context);
        await using var db = await PostgresConnections.OpenAsync(context, login, QueryRun.PatienceOf(parameters));
        var heard = new Queue<NpgsqlNotificationEventArgs>();
        db.Notification += (_, notification) => heard.Enqueue(notification);
        try
        {
            await StartAsync(db, trigger, trigger?.Channel ?? parameters.Text("channelName"), cancel);
            while (true)
            {
                while (heard.TryDequeue(out var notification))
                {
                    yield return [ItemOf(notification)];
                }

                await db.WaitAsync(cancel);
            }
        }
        finally
        {
            await StopAsync(context, db, trigger);
        }
    }

    private static async Task StartAsync(
        NpgsqlConnection db, TableTrigger? trigger, string channel, CancellationToken cancel)
    {
        // NOTIFY Orders means "orders", and pg_notify('Orders') means "Orders".
        var sql = $"LISTEN {Statement.Quote(channel)}; LISTEN {Statement.Quote(channel.ToLowerInvariant())}";
        try
        {
            await using var listen = new NpgsqlCommand(sql, db);
            await listen.ExecuteNonQueryAsync(cancel);
            await (trigger?.CreateAsync(db, cancel) ?? Task.CompletedTask);
        }
        catch (NpgsqlException error)
        {
            throw Failures.Explain(error);
        }
    }

    private static async Task StopAsync(NodeContext context, NpgsqlConnection db, TableTrigger? trigger)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(10));
        try
        {
            // In the pool the session would go on listening, and keep its locks, until it was next used.
            await using var leave = new NpgsqlCommand("UNLISTEN *; SELECT pg_advisory_unlock_all()", db);
            await leave.ExecuteNonQueryAsync(limit.Token);
            await (trigger?.DropIfUnheardAsync(db, limit.Token) ?? Task.CompletedTask);
        }
        catch (SystemException error)
        {
            context.Log($"The listener could not tidy up in the database: {error.Message}");
        }
    }

    private static Item ItemOf(NpgsqlNotificationEventArgs heard) => new(new JsonObject
    {
        // The size of the protocol's message: two integers, and two strings that each end in a zero.
        ["length"] = 10 + Encoding.UTF8.GetByteCount(heard.Channel + heard.Payload),
        ["processId"] = heard.PID,
        ["channel"] = heard.Channel,
        ["payload"] = Js.TryParse(heard.Payload, out var json) ? json : heard.Payload,
        ["name"] = "notification",
    });
}
