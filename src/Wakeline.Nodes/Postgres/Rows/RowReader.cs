using Npgsql;

namespace Wakeline.Nodes.Postgres.Rows;

/// <summary>Reads the rows of one run of a node, up to a limit on their size.</summary>
internal sealed class RowReader(bool largeAsNumbers)
{
    private const int Megabytes = 256;
    private const int CostOfCell = 16;

    private long _size;

    public async Task ReadAsync(NpgsqlDataReader result, List<JsonObject> rows, CancellationToken cancel)
    {
        var columns = Enumerable.Range(0, result.FieldCount)
            .Select(at => (Name: result.GetName(at), Read: CellReader.For(result.GetDataTypeOID(at), largeAsNumbers)))
            .ToArray();
        while (await result.ReadAsync(cancel))
        {
            var row = new JsonObject();
            for (var at = 0; at < columns.Length; at++)
            {
                var text = result.IsDBNull(at) ? null : result.GetString(at);
                Count(CostOfCell + (text?.Length ?? 0));
                row[columns[at].Name] = text is null ? null : columns[at].Read(text);
            }

            rows.Add(row);
        }
    }

    private void Count(int size)
    {
        _size += size;
        if (_size > Megabytes * 1024L * 1024)
        {
            throw new NodeException($"The rows come to more than {Megabytes} MB. Ask for fewer at a time.");
        }
    }
}
