// Runs inside the demo's page, in a browser that the tests cannot drive from outside, and logs what it saw.
const byId = (name) => document.getElementById(`group-${name}`);

async function jobEnd() {
  while (!byId('cancel').disabled) await new Promise((resolve) => setTimeout(resolve, 20));
  return byId('status').textContent;
}

function drop(name, text) {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], name));
  byId('drop').dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  return jobEnd();
}

function download() {
  return new Promise((resolve) => {
    URL.createObjectURL = (blob) => {
      resolve(blob.text());
      return 'data:,';
    };
    byId('download').click();
  });
}

async function visit() {
  byId('size').selectedIndex = 0;
  byId('make').click();
  const made = await jobEnd();
  const verdict = byId('verdict').textContent;
  await drop('good.csv', 'city;price\r\nKöln;9,5\r\nLima;4\r\nKöln;1,25\r\n');
  const dropped = Array.from(byId('rows').children, (row) => row.textContent);
  const downloaded = await download();
  return { made, verdict, dropped, downloaded, refused: await drop('bad.csv', 'city,price\nOslo,1\nLima\n') };
}

console.log(encodeURIComponent(JSON.stringify(await visit().catch(String))));
