namespace Wakeline.Workflows.Tests.Scripting;

public sealed class DateMethodTests(Scripts scripts) : IClassFixture<Scripts>
{
    [Theory]
    [InlineData("'2024-03-05'.toDateTime()", "'2024-03-05T00:00:00.000+01:00'")]
    [InlineData("'2024-03-05T10:00:00+09:00'.toDateTime()", "'2024-03-05T10:00:00.000+09:00'")]
    [InlineData("'2024-03-05 10:00:00'.toDateTime()", "'2024-03-05T10:00:00.000+01:00'")]
    [InlineData("'Tue, 05 Mar 2024 10:00:00 GMT'.toDateTime()", "'2024-03-05T10:00:00.000Z'")]
    [InlineData("'March 7, 2026 10:00 GMT+2'.toDateTime()", "'2026-03-07T09:00:00.000+01:00'")]
    [InlineData("'05.03.24'.toDateTime('dd.MM.yy')", "'2024-03-05T00:00:00.000+01:00'")]
    [InlineData("'1700000000'.toDateTime('s')", "'2023-11-14T23:13:20.000+01:00'")]
    [InlineData("'2024-03-05'.toDate()", "'2024-03-05T00:00:00.000Z'")]
    public void Text_is_read_as_a_date(string code, string expected) =>
        Assert.Equal(expected, scripts.Expression(code));

    [Theory]
    [InlineData("'2024-01-31'.toDateTime().plus(1, 'month')", "'2024-02-29T00:00:00.000+01:00'")]
    [InlineData("'2024-03-30T12:00'.toDateTime().plus(1, 'day')", "'2024-03-31T12:00:00.000+02:00'")]
    [InlineData("'2024-03-09'.toDateTime().minus({ weeks: 1 })", "'2024-03-02T00:00:00.000+01:00'")]
    [InlineData("'2024-03-09'.toDateTime().minus(5, 'min')", "'2024-03-08T23:55:00.000+01:00'")]
    [InlineData("'2024-03-09'.toDateTime().beginningOf()", "'2024-03-04T00:00:00.000+01:00'")]
    [InlineData("'2024-02-09'.toDateTime().endOfMonth()", "'2024-02-29T23:59:59.999+01:00'")]
    [InlineData("new Date(0).plus(1, 'day').toISOString()", "'1970-01-02T00:00:00.000Z'")]
    public void Dates_are_moved(string code, string expected) =>
        Assert.Equal(expected, scripts.Expression(code));

    [Theory]
    [InlineData("'2024-03-09'.toDateTime().format('EEE d MMM')", "'Sat 9 Mar'")]
    [InlineData("new Date(0).format('HH:mm ZZ')", "'01:00 +01:00'")]
    [InlineData("'2024-03-09'.toDateTime().extract()", "10")]
    [InlineData("'2024-03-09'.toDateTime().extract('yearDayNumber')", "68")]
    [InlineData("'2024-03-01T00:00:00Z'.toDateTime().extract('yearDayNumber')", "61")]
    [InlineData("'2024-03-09'.toDateTime().isWeekend()", "true")]
    [InlineData("'2024-07-09'.toDateTime().isDst()", "true")]
    [InlineData("'2024-03-09'.toDateTime().isBetween('2025-01-01', '2024-01-01')", "true")]
    [InlineData("'2024-03-09'.toDateTime().diffTo('2024-03-01')", "8")]
    [InlineData("'2024-03-09'.toDateTime().diffTo('2024-03-01', ['weeks', 'days'])", "{'weeks':1,'days':1}")]
    [InlineData("$now.plus(3, 'days').diffToNow().round()", "3")]
    [InlineData("[2, 4].map(n => $now.minus(3, 'hours').isInLast(n, 'hours'))", "[false,true]")]
    public void Dates_are_read_and_compared(string code, string expected) =>
        Assert.Equal(expected, scripts.Expression(code));

    [Theory]
    [InlineData("'25/03/2024'.toDateTime()", "cannot be read as a date")]
    [InlineData("$now.diffTo($now, 'ages')", "not a unit of time")]
    [InlineData("$now.isBetween('2024-01-01')", "two dates")]
    public void Misuse_fails_and_says_why(string code, string words) =>
        Assert.Contains(words, scripts.Expression(code));
}
