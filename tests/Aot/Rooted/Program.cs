Console.WriteLine("Every runtime package is compiled whole.");
