@param String title
@param gg.jte.Content content
<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${title}</title>
  <link rel="stylesheet" href="/assets/homburg.css">
</head>
<body>
  <header><a href="/">Homburg</a></header>
  <main>
    <h1 dir="auto">${title}</h1>
    ${content}
  </main>
</body>
</html>
