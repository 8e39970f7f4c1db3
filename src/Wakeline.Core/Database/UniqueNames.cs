using Npgsql;

namespace Wakeline.Core.Database;

internal static class UniqueNames
{
    /// <summary>Turns a write's clash with a unique index into a refusal that names the field.</summary>
    public static async Task<T> UnlessTakenAsync<T>(this Task<T> write, string thing, string field)
    {
        try
        {
            return await write;
        }
        catch (PostgresException problem) when (problem.SqlState == PostgresErrorCodes.UniqueViolation)
        {
            var message = $"Another {thing} has this {field}. Choose another.";
            throw new RefusalException(Refusal.Conflict, "already_exists", message, field);
        }
    }
}
