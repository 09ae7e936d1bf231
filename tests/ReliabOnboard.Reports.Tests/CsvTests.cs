namespace ReliabOnboard.Reports.Tests;

public class CsvTests
{
    [Theory]
    [InlineData("plain", "plain")]
    [InlineData("a, \"b\"", "\"a, \"\"b\"\"\"")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData(" @SUM(A1)", "' @SUM(A1)")]
    [InlineData("\t-2", "' -2")]
    [InlineData("a;+1", "\"a;'+1\"")]
    public void Text_never_becomes_a_formula(string text, string cell) => Assert.Equal($"{cell}\r\n", Csv.Line(text));

    [Fact]
    public void Numbers_stay_numbers() => Assert.Equal("-1.5,,2.5E-07\r\n", Csv.Line(-1.5, null, 2.5e-7));
}
