using Wakeline.Nodes.Postgres;
using static Wakeline.Workflows.Parameter;

namespace Wakeline.Nodes.Agents.Memory;

internal sealed class PostgresMemoryNode : MemoryNode
{
    public override NodeDescription Description { get; } = AgentTypes.Attached(
        Port.Memory, "memoryPostgresChat", "Postgres Chat Memory", "Keeps conversations in a table of yours.") with
    {
        Versions = [1, 1.1, 1.2, 1.3, 1.4],
        TouchesOutside = true,
        Credentials = [PostgresConnections.Credential],
        Parameters =
        [
            .. SessionSource(since: 1),
            Text("tableName", "n8n_chat_histories").Required(),
            Number("contextWindowLength", UsualWindow).Since(1.1),
        ],
        Differences = ["Rows of tool calls and results stay in the table, but the model is not shown them."],
    };

    public override Task<IEnumerable<Remembered>> LoadAsync(NodeContext context, string session)
    {
        var exchanges = context.Version < 1.1
            ? int.MaxValue
            : context.Parameters.WholeNumber("contextWindowLength", UsualWindow);
        return new HistoryTable(context, KeyOf(context, session)).ReadAsync(2L * Math.Max(exchanges, 0));
    }

    public override Task AddAsync(NodeContext context, string session, ChatExchange exchange) =>
        new HistoryTable(context, KeyOf(context, session)).AddAsync(exchange);
}
